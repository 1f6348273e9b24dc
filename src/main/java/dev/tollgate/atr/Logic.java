package dev.tollgate.atr;

import java.util.BitSet;
import java.util.List;

/** How a rule's conditions combine. */
public sealed interface Logic {
  Logic NEVER = new Any(List.of());

  /** Whether the rule fires, given the places of the conditions that were met. */
  boolean holds(BitSet met);

  /** The condition at this place in the rule. */
  record Met(int condition) implements Logic {
    @Override
    public boolean holds(BitSet met) {
      return met.get(condition);
    }
  }

  /** At least one of the parts. */
  record Any(List<Logic> parts) implements Logic {
    @Override
    public boolean holds(BitSet met) {
      return parts.stream().anyMatch(part -> part.holds(met));
    }
  }

  /** Each of the parts. */
  record All(List<Logic> parts) implements Logic {
    @Override
    public boolean holds(BitSet met) {
      return parts.stream().allMatch(part -> part.holds(met));
    }
  }

  /** The opposite of the part. */
  record Not(Logic part) implements Logic {
    @Override
    public boolean holds(BitSet met) {
      return !part.holds(met);
    }
  }
}
