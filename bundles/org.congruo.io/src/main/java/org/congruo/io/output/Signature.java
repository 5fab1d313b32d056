package org.congruo.io.output;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.congruo.io.file.InputFiles;
import org.congruo.io.storage.Storage;

/** Tells by its content whether any release of Congruo wrote a file that no manifest lists. */
public final class Signature {
  private static final int BLOCK = 1 << 16;
  private static final String MATRIX = ".matrix.txt";
  private static final String LAYER = "urn:congruo:";

  private static final Pattern REPORT =
      Pattern.compile(
          "<meta name=\"congruo-figures\"|max-width: 62rem; margin: 2rem auto; padding: 0 1rem;");
  private static final Pattern PLACEMENT_OR_PROFILE =
      Pattern.compile("\"errorSeconds\":|\"Calibrated from .* by Congruo ");

  private static final Pattern STYLE = Pattern.compile("\\A<!-- Written by Congruo -->");

  /** Matches "Congruo" in the Generating Software field of a LAS header. */
  private static final Pattern CLOUD = Pattern.compile("(?s)\\ALASF.{54}Congruo");

  /**
   * Matches a PNG file written by Congruo, by its Software chunk. Earlier releases wrote no such
   * chunk, so their files are matched by layout: true colour, pixel data first, deflate level 3.
   */
  private static final Pattern PICTURE =
      Pattern.compile("(?s)tEXtSoftware\0Congruo|\\A.{24}\\x08\\x02\0\0\0.{8}IDATx\\^");

  private Signature() {}

  /**
   * Returns whether Congruo wrote a file. CSV and matrix files carry no signature, so the report or
   * cloud written with them is checked instead.
   */
  public static boolean isOurs(Storage storage, Path file) throws IOException {
    if (!storage.isFile(file)) {
      return false;
    }
    String name = String.valueOf(file.getFileName());
    return switch (InputFiles.extension(file)) {
      case "html" -> startHas(storage, file, REPORT);
      case "json" -> startHas(storage, file, PLACEMENT_OR_PROFILE);
      case "las", "laz" -> startHas(storage, file, CLOUD);
      case "qml" -> startHas(storage, file, STYLE);
      case "png" -> startHas(storage, file, PICTURE);
      case "gpkg" -> holds(storage, file, LAYER);
      case "csv" -> isOurs(storage, file.resolveSibling(InputFiles.stem(file) + "-report.html"));
      default ->
          name.endsWith(MATRIX)
              && (isOurs(storage, file.resolveSibling(name.replace(MATRIX, ".las")))
                  || isOurs(storage, file.resolveSibling(name.replace(MATRIX, ".laz"))));
    };
  }

  /** Returns whether an ASCII text occurs anywhere in a file. */
  public static boolean holds(Storage storage, Path file, String text) throws IOException {
    try (InputStream in = storage.open(file)) {
      String overlap = "";
      for (String block = next(in); !block.isEmpty(); block = next(in)) {
        if ((overlap + block).contains(text)) {
          return true;
        }
        overlap = block.substring(Math.max(0, block.length() - text.length()));
      }
      return false;
    }
  }

  static boolean startHas(Storage storage, Path file, Pattern mark) throws IOException {
    try (InputStream in = storage.open(file)) {
      return mark.matcher(next(in)).find();
    }
  }

  private static String next(InputStream in) throws IOException {
    return new String(in.readNBytes(BLOCK), StandardCharsets.ISO_8859_1);
  }
}
