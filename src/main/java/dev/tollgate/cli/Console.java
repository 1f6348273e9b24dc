package dev.tollgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;

/**
 * All that a command takes from its process.
 *
 * @param errIsTerminal whether a person is watching {@code err}
 * @param outIsTerminal whether {@code out} goes to a screen as well
 */
record Console(
    InputStream in,
    OutputStream out,
    PrintWriter err,
    Map<String, String> environment,
    Clock clock,
    boolean outIsTerminal,
    boolean errIsTerminal) {

  /** Uses the bare descriptors: System.out hides write errors and encodes by the locale. */
  static Console system() {
    return new Console(
        // FileInputStream's own readNBytes seeks, which fails on a pipe.
        new BufferedInputStream(new FileInputStream(FileDescriptor.in)),
        new FileOutputStream(FileDescriptor.out),
        new PrintWriter(new FileOutputStream(FileDescriptor.err), true, UTF_8),
        System.getenv(),
        Clock.systemUTC(),
        isTerminal(1),
        isTerminal(2));
  }

  /** Standard output, for lines of text. */
  PrintWriter text() {
    return new PrintWriter(out, true, UTF_8);
  }

  void complain(String message) {
    err.println("tollgate: " + TerminalText.safe(message));
  }

  /** Java itself only tells whether input and output are both terminals; Linux tells of each. */
  @SuppressWarnings("SystemConsoleNull") // It can be null on the Java 17 that this is built for.
  private static boolean isTerminal(int descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException e) {
      return System.console() != null;
    }
  }
}
