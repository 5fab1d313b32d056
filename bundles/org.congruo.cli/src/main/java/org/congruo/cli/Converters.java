package org.congruo.cli;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.congruo.core.Keyword;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Converters for the option values that picocli cannot parse by itself. */
final class Converters {
  private Converters() {}

  static <E extends Enum<E> & Keyword> ITypeConverter<E> keyword(Class<E> type) {
    String choices =
        Arrays.stream(type.getEnumConstants())
            .map(choice -> choice.keyword())
            .collect(Collectors.joining(", "));
    return text ->
        Keyword.find(type, text)
            .orElseThrow(
                () -> new TypeConversionException("'" + text + "' is not one of " + choices));
  }
}
