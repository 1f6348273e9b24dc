package dev.tollgate.lambda;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tollgate.config.ConfigException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class HeapSizeTest {
  @Test
  void followsTheFunctionsMemory() {
    assertEquals(Optional.of(new HeapSize(64, 8)), HeapSize.of("128"));
    assertEquals(Optional.of(new HeapSize(176, 16)), HeapSize.of("256"));
    assertEquals(Optional.of(new HeapSize(848, 64)), HeapSize.of("1024"));
    assertEquals(Optional.of(new HeapSize(9_488, 64)), HeapSize.of("10240"));
  }

  @Test
  void isLeftAloneWhenNoSizeIsGiven() {
    assertEquals(Optional.empty(), HeapSize.of(null));
  }

  @Test
  void namesTheVariableWhenItIsUnusable() {
    for (String size : List.of("", "127", "-128", "1g", "99999999999999999999")) {
      ConfigException e = assertThrows(ConfigException.class, () -> HeapSize.of(size));
      assertTrue(e.getMessage().contains("AWS_LAMBDA_FUNCTION_MEMORY_SIZE"), size);
    }
  }
}
