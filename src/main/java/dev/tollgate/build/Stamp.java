package dev.tollgate.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** Remembers what a generated file was made from, so that it is made again only on a change. */
record Stamp(Path file, String inputs) {
  /** Goes by content, not by date: the compiler rewrites every class when one source changes. */
  static Stamp of(Path file, List<Path> sources) throws IOException {
    StringBuilder inputs = new StringBuilder();
    for (Path source : sources) {
      if (!Files.exists(source)) {
        continue;
      }
      try (Stream<Path> walk = Files.walk(source, FileVisitOption.FOLLOW_LINKS)) {
        for (Path input : walk.filter(Files::isRegularFile).sorted().toList()) {
          byte[] content = Files.readAllBytes(input);
          CRC32 checksum = new CRC32();
          checksum.update(content);
          inputs.append(input).append(' ').append(content.length);
          inputs.append(' ').append(checksum.getValue()).append('\n');
        }
      }
    }
    return new Stamp(file, inputs.toString());
  }

  /** Writes {@code output} unless it is there and was made from these same inputs. */
  void refresh(Path output, Content content) throws IOException {
    if (Files.exists(output)
        && Files.exists(file)
        && Files.readString(file, UTF_8).equals(inputs)) {
      return;
    }
    Files.deleteIfExists(file);
    Files.write(output, content.make());
    Files.writeString(file, inputs, UTF_8);
  }

  interface Content {
    byte[] make() throws IOException;
  }
}
