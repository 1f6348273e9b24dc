package dev.tollgate.mask;

import dev.tollgate.sensitive.Hit;
import dev.tollgate.sensitive.PersonalData;
import dev.tollgate.sensitive.Secrets;
import java.util.function.Consumer;

/** Finds values in one string. Its hits may overlap and come in any order. */
@FunctionalInterface
public interface Finder {
  Finder SECRETS = Secrets::find;
  Finder PERSONAL_DATA = PersonalData::find;

  /** {@code name} is the JSON key that the text is the value of, or empty. */
  void find(String text, String name, Consumer<Hit> found);

  default Finder and(Finder other) {
    return (text, name, found) -> {
      find(text, name, found);
      other.find(text, name, found);
    };
  }
}
