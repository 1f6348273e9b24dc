package dev.tollgate.config;

import dev.tollgate.text.Unicode;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Decodes a settings file as editors save it. */
final class TextFiles {
  private TextFiles() {}

  static String read(Path path) {
    try {
      return decode(path, Files.readAllBytes(path));
    } catch (NoSuchFileException e) {
      throw new ConfigException(path + ": There is no such file.");
    } catch (AccessDeniedException e) {
      throw new ConfigException(path + ": Permission to read the file was denied.");
    } catch (IOException e) {
      throw new ConfigException(path + ": The file cannot be read: " + e.getMessage());
    }
  }

  private static String decode(Path path, byte[] bytes) {
    try {
      return Unicode.decode(bytes);
    } catch (Unicode.Malformed e) {
      String before = new String(bytes, 0, e.offset(), Unicode.charsetOf(bytes));
      throw new ConfigException(
          path.toString(),
          before.split("\r\n|[\r\n]", -1).length,
          "The file is neither UTF-8 nor UTF-16 text. Save it as UTF-8.");
    }
  }
}
