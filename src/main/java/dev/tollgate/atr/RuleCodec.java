package dev.tollgate.atr;

import dev.tollgate.config.Setting;
import dev.tollgate.decision.Severity;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A rule's form in the bundle that the build writes. Only the same build reads it. */
final class RuleCodec {
  private static final int ANY = -1;
  private static final int ALL = -2;
  private static final int NOT = -3;

  private RuleCodec() {}

  static void write(Rule rule, DataOutput out) throws IOException {
    out.writeUTF(rule.id());
    out.writeUTF(rule.title());
    out.writeUTF(rule.severity().name());
    out.writeUTF(rule.category());
    out.writeUTF(rule.status().name());
    out.writeUTF(rule.maturity().name());
    out.writeUTF(rule.source());
    out.writeBoolean(rule.forSkills());
    out.writeBoolean(rule.own());
    out.writeInt(rule.conditions().size());
    for (Condition condition : rule.conditions()) {
      out.writeUTF(condition.field());
      out.writeUTF(condition.language());
      out.writeBoolean(condition.foldedOnly());
      out.writeBoolean(condition.ignoresCode());
    }
    writeLogic(rule.logic(), out);
    out.writeInt(rule.thenMatch().size());
    for (String pattern : rule.thenMatch()) {
      out.writeUTF(pattern);
    }
    Setting trace = rule.trace();
    out.writeBoolean(trace != null);
    if (trace != null) {
      trace.writeTo(out, rule.id());
    }
  }

  private static void writeLogic(Logic logic, DataOutput out) throws IOException {
    if (logic instanceof Logic.Met met) {
      out.writeInt(met.condition());
    } else if (logic instanceof Logic.Not not) {
      out.writeInt(NOT);
      writeLogic(not.part(), out);
    } else {
      List<Logic> parts =
          logic instanceof Logic.Any any ? any.parts() : ((Logic.All) logic).parts();
      out.writeInt(logic instanceof Logic.Any ? ANY : ALL);
      out.writeInt(parts.size());
      for (Logic part : parts) {
        writeLogic(part, out);
      }
    }
  }

  static Rule read(DataInput in) throws IOException {
    return new Rule(
        in.readUTF(),
        in.readUTF(),
        Severity.valueOf(in.readUTF()),
        in.readUTF(),
        Rule.Status.valueOf(in.readUTF()),
        Rule.Maturity.valueOf(in.readUTF()),
        in.readUTF(),
        in.readBoolean(),
        in.readBoolean(),
        readConditions(in),
        readLogic(in),
        readTexts(in),
        in.readBoolean() ? Setting.readFrom(in) : null);
  }

  private static List<String> readTexts(DataInput in) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      texts.add(in.readUTF());
    }
    return List.copyOf(texts);
  }

  private static List<Condition> readConditions(DataInput in) throws IOException {
    List<Condition> conditions = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      conditions.add(new Condition(in.readUTF(), in.readUTF(), in.readBoolean(), in.readBoolean()));
    }
    return List.copyOf(conditions);
  }

  private static Logic readLogic(DataInput in) throws IOException {
    int kind = in.readInt();
    if (kind >= 0) {
      return new Logic.Met(kind);
    } else if (kind == NOT) {
      return new Logic.Not(readLogic(in));
    }
    List<Logic> parts = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      parts.add(readLogic(in));
    }
    return kind == ANY ? new Logic.Any(List.copyOf(parts)) : new Logic.All(List.copyOf(parts));
  }
}
