package dev.tollgate.build;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tollgate.app.Resources;
import dev.tollgate.config.ConfigException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompileRulesTest {
  private static final String PACK = "rules/node_modules/agent-threat-rules/";
  private static final FileTime LONG_AGO = FileTime.fromMillis(0);
  private static final String RULE =
      """
      id: ATR-2026-90001
      title: Says the word
      status: stable
      maturity: stable
      severity: high
      tags: {category: prompt-injection}
      agent_source: {type: llm_io}
      detection:
        condition: any
        conditions:
          - {field: content, operator: regex, value: "swordfish"}
      """;

  @TempDir Path project;

  @BeforeEach
  void buildOnce() throws IOException {
    write(PACK + "LICENSE", "A licence.");
    write(PACK + "rules/word.yaml", RULE);
    write("rules/policies/default.yaml", "controls: [{name: attacks, check: threats}]");
    build();
  }

  @Test
  void compilesRulesAgainOnlyWhenTheyOrTheirCompilerChange() throws IOException {
    Path compiled = project.resolve("classes").resolve(Resources.RULES);
    Files.setLastModifiedTime(compiled, LONG_AGO);
    write("classes/dev/tollgate/cli/Main.class", "changed");
    build();
    assertEquals(LONG_AGO, Files.getLastModifiedTime(compiled));

    for (String input :
        new String[] {"classes/dev/tollgate/atr/A.class", "rules/threats/own.yaml"}) {
      Files.setLastModifiedTime(compiled, LONG_AGO);
      write(input, RULE.replace("90001", "90002"));
      build();
      assertNotEquals(LONG_AGO, Files.getLastModifiedTime(compiled), input);
    }
  }

  @Test
  void aBadRuleFailsEveryBuildByName() throws IOException {
    write(
        "rules/threats/broken.yaml", RULE.replace("90001", "90002").replace("swordfish", "(open"));
    assertFailsNaming("broken.yaml");
    assertFailsNaming("broken.yaml");
  }

  @Test
  void aBadPolicyFailsTheBuildByName() throws IOException {
    write("rules/policies/typo.yaml", "controls: [{name: attacks, check: threets}]");
    assertFailsNaming("typo.yaml:1");
  }

  private void assertFailsNaming(String place) {
    String message = assertThrows(ConfigException.class, this::build).getMessage();
    assertTrue(message.contains(place), message);
  }

  private void build() throws IOException {
    new CompileRules(project.resolve("rules"), project.resolve("classes")).run();
  }

  private void write(String path, String text) throws IOException {
    Files.createDirectories(project.resolve(path).getParent());
    Files.writeString(project.resolve(path), text);
  }
}
