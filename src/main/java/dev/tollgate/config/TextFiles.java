package dev.tollgate.config;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Decodes a settings file as editors save it. */
final class TextFiles {
  private TextFiles() {}

  static String read(Path path) {
    try {
      byte[] bytes = Files.readAllBytes(path);
      return charsetOf(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      throw new ConfigException(path + ": The file is neither UTF-8 nor UTF-16 text.");
    } catch (NoSuchFileException e) {
      throw new ConfigException(path + ": There is no such file.");
    } catch (AccessDeniedException e) {
      throw new ConfigException(path + ": Permission to read the file was denied.");
    } catch (IOException e) {
      throw new ConfigException(path + ": The file cannot be read: " + e.getMessage());
    }
  }

  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length < 2) {
      return StandardCharsets.UTF_8;
    }
    if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
      return StandardCharsets.UTF_16BE;
    }
    if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
      return StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }
}
