package org.congruo.core;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** An enum constant that is spelt in lower case in options, columns and JSON. */
public interface Keyword {
  String name();

  /** Returns the spelling that scripts rely on, such as {@code not_significant}. */
  default String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Finds the constant with this spelling, in any letter case. */
  static <E extends Enum<E> & Keyword> Optional<E> find(Class<E> type, String text) {
    return Arrays.stream(type.getEnumConstants())
        .filter(constant -> constant.keyword().equalsIgnoreCase(text))
        .findFirst();
  }
}
