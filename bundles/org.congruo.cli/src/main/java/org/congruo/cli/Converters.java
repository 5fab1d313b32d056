package org.congruo.cli;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.congruo.core.Keyword;
import org.congruo.core.Vector3;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Option values that picocli cannot read by itself. */
final class Converters {
  private Converters() {}

  static NoiseOptions.Stations stations(String text) {
    return new NoiseOptions.Stations(
        Arrays.stream(text.split("[/;]", -1)).map(Converters::point).toList());
  }

  private static Vector3 point(String text) {
    try {
      double[] values =
          Arrays.stream(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
      if (values.length == 3 && Arrays.stream(values).allMatch(Double::isFinite)) {
        return new Vector3(values[0], values[1], values[2]);
      }
    } catch (NumberFormatException e) {
      // Reported below, with the other ways to get it wrong.
    }
    throw new TypeConversionException(
        "'" + text + "' is not three numbers X,Y,Z, such as 10.5,20,1.6");
  }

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
