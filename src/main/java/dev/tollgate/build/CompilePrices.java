package dev.tollgate.build;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import dev.tollgate.app.Resources;
import dev.tollgate.config.Setting;
import dev.tollgate.price.PriceTable;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Compiles the pinned price table into a resource, and puts its licence beside it. */
record CompilePrices(Path rules, Path classes) {
  private static final String LICENCE = "META-INF/licenses/genai-prices/LICENSE";

  void run() throws IOException {
    Path pack = rules.resolve("node_modules/@pydantic/genai-prices");
    Path script = rules.resolve("export-prices.mjs");
    Path code = classes.resolve("dev/tollgate");
    Path compiled = classes.resolve(Resources.PRICES);
    Path licence = classes.resolve(LICENCE);
    Files.createDirectories(compiled.getParent());
    Files.createDirectories(licence.getParent());
    List<Path> sources =
        List.of(
            pack.resolve("package.json"), script, code.resolve("config"), code.resolve("price"));
    Stamp.of(classes.resolveSibling("prices.stamp"), sources)
        .refresh(compiled, () -> compile(script));
    Files.copy(pack.resolve("LICENSE"), licence, REPLACE_EXISTING);
  }

  private static byte[] compile(Path script) throws IOException {
    Process node =
        new ProcessBuilder("node", script.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String exported = new String(node.getInputStream().readAllBytes(), UTF_8);
    if (node.onExit().join().exitValue() != 0) {
      throw new IOException(script + " could not export the price table.");
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Setting.parse("prices.json", exported).writeTo(new DataOutputStream(bytes));
    // A table that cannot be read fails the build, not the first event.
    PriceTable.readFrom(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
    return bytes.toByteArray();
  }
}
