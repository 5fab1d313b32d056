package org.congruo.ui.form;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.congruo.core.BadInputException;
import org.congruo.core.Vector3;

/** Reads what people type into fields, the same in every locale. */
public final class Parsers {
  private Parsers() {}

  public static double number(String text) {
    try {
      return new BigDecimal(text).doubleValue();
    } catch (NumberFormatException fault) {
      throw new BadInputException("\"" + text + "\" is not a number. Write it like 0.25.", fault);
    }
  }

  /** Reads words separated by commas or spaces. */
  public static List<String> words(String text) {
    return parts(text, "[,\\s]");
  }

  public static Set<Integer> integers(String text) {
    try {
      return words(text).stream().map(Integer::valueOf).collect(Collectors.toSet());
    } catch (NumberFormatException fault) {
      throw new BadInputException("write whole numbers, like 2, 6.", fault);
    }
  }

  /** Reads points written as x, y, z: semicolons part the epochs, slashes the stations of one. */
  public static List<List<Vector3>> stations(String text) {
    return parts(text, ";").stream()
        .map(epoch -> parts(epoch, "/").stream().map(Parsers::point).toList())
        .toList();
  }

  private static Vector3 point(String text) {
    List<String> parts = words(text);
    if (parts.size() != 3) {
      throw new BadInputException("write each point as x, y, z, with ; between epochs.");
    }
    return new Vector3(number(parts.get(0)), number(parts.get(1)), number(parts.get(2)));
  }

  static Path existingFile(String text) {
    Path file = path(text);
    if (!Files.isRegularFile(file)) {
      throw new BadInputException("there is no file " + file + ".");
    }
    return file;
  }

  static List<Path> existingFiles(String text) {
    return parts(text, "\\R").stream().map(Parsers::existingFile).toList();
  }

  static Path folder(String text) {
    Path folder = path(text);
    if (Files.isRegularFile(folder)) {
      throw new BadInputException(folder + " is a file, not a folder.");
    }
    return folder;
  }

  private static Path path(String text) {
    try {
      return text.startsWith("~/")
          ? Path.of(System.getProperty("user.home"), text.substring(2))
          : Path.of(text).toAbsolutePath();
    } catch (InvalidPathException fault) {
      throw new BadInputException("\"" + text + "\" is not a path.", fault);
    }
  }

  private static List<String> parts(String text, String separator) {
    return Arrays.stream(text.split(separator, -1))
        .map(String::strip)
        .filter(part -> !part.isEmpty())
        .toList();
  }
}
