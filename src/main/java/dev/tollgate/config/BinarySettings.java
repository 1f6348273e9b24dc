package dev.tollgate.config;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The form in which settings are stored at build time. Only the same build reads it back. */
final class BinarySettings {
  private static final List<Setting.Kind> KINDS = List.of(Setting.Kind.values());

  private BinarySettings() {}

  static void write(Setting root, String file, DataOutput out) throws IOException {
    Checksummed.write(
        out,
        block -> {
          writeText(file, block);
          writeValue(root, block);
        });
  }

  static Setting read(DataInput in) throws IOException {
    DataInput block = Checksummed.read(in, "A compiled policy");
    return readValue(readText(block), block);
  }

  private static void writeValue(Setting value, DataOutput out) throws IOException {
    out.writeByte(KINDS.indexOf(value.kind));
    out.writeInt(value.line());
    if (value.isMap()) {
      out.writeInt(value.entries().size());
      for (Map.Entry<String, Setting> entry : value.entries().entrySet()) {
        writeText(entry.getKey(), out);
        writeValue(entry.getValue(), out);
      }
    } else if (value.isList()) {
      out.writeInt(value.items().size());
      for (Setting item : value.items()) {
        writeValue(item, out);
      }
    } else {
      writeText(value.scalar, out);
    }
  }

  private static Setting readValue(String file, DataInput in) throws IOException {
    Setting.Kind kind = KINDS.get(in.readByte());
    int line = in.readInt();
    if (kind == Setting.Kind.MAP) {
      Map<String, Setting> entries = new LinkedHashMap<>();
      for (int left = in.readInt(); left > 0; left--) {
        entries.put(readText(in), readValue(file, in));
      }
      return Setting.ofMap(file, line, entries);
    }
    if (kind == Setting.Kind.LIST) {
      List<Setting> items = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        items.add(readValue(file, in));
      }
      return Setting.ofList(file, line, items);
    }
    return Setting.ofScalar(file, line, kind, readText(in));
  }

  /** In pieces, since writeUTF keeps lone surrogates but takes only 65,535 bytes at a time. */
  private static void writeText(String text, DataOutput out) throws IOException {
    int piece = 65_535 / 3;
    out.writeInt(text.length());
    for (int at = 0; at < text.length(); at += piece) {
      out.writeUTF(text.substring(at, Math.min(text.length(), at + piece)));
    }
  }

  private static String readText(DataInput in) throws IOException {
    int length = in.readInt();
    StringBuilder text = new StringBuilder(length);
    while (text.length() < length) {
      text.append(in.readUTF());
    }
    return text.toString();
  }
}
