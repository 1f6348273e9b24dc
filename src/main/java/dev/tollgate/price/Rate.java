package dev.tollgate.price;

import dev.tollgate.config.Setting;
import java.util.List;

/** Picos a token. Once a call's input is above a tier's start, all its tokens take that rate. */
record Rate(long base, List<Tier> tiers) {
  record Tier(long start, long picos) {}

  static Rate flat(long picos) {
    return new Rate(picos, List.of());
  }

  /** Reads {@code [base, start, picos, start, picos, ...]}, with the starts ascending. */
  static Rate read(Setting exported) {
    List<Setting> numbers = exported.items();
    Tier[] tiers = new Tier[numbers.size() / 2];
    for (int i = 0; i < tiers.length; i++) {
      tiers[i] = new Tier(whole(numbers.get(2 * i + 1)), whole(numbers.get(2 * i + 2)));
    }
    return new Rate(whole(numbers.get(0)), List.of(tiers));
  }

  static long whole(Setting number) {
    return Long.parseLong(number.text());
  }

  long at(long inputTokens) {
    long picos = base;
    for (Tier tier : tiers) {
      if (inputTokens > tier.start()) {
        picos = tier.picos();
      }
    }
    return picos;
  }

  boolean isZero() {
    return base == 0 && tiers.stream().allMatch(tier -> tier.picos() == 0);
  }
}
