package dev.tollgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.event.Json;
import dev.tollgate.gate.Rig;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;

/** The outcome of one command, run in this process. */
record Run(int status, String out, String err) {
  /** So that no day ends, and no deadline draws nearer, in the middle of a test. */
  private static final Clock STANDING = Clock.fixed(Rig.START, ZoneOffset.UTC);

  static Run of(String stdin, String... args) {
    return with(Map.of(), stdin, args);
  }

  static Run with(Map<String, String> environment, String stdin, String... args) {
    return into(new ByteArrayOutputStream(), environment, stdin, args);
  }

  static Run into(OutputStream out, Map<String, String> environment, String stdin, String... args) {
    StringWriter err = new StringWriter();
    var in = new ByteArrayInputStream(stdin.getBytes(UTF_8));
    int status =
        Main.run(
            new Console(in, out, new PrintWriter(err, true), environment, STANDING, false, false),
            args);
    return new Run(
        status,
        out instanceof ByteArrayOutputStream bytes ? bytes.toString(UTF_8) : "",
        err.toString());
  }

  /** The value at a JSON Pointer in each answer. */
  List<String> column(String pointer) {
    return out.lines().map(line -> Json.parse(line).at(pointer)).map(JsonNode::asText).toList();
  }
}
