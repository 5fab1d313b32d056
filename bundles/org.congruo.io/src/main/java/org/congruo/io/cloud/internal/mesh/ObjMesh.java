package org.congruo.io.cloud.internal.mesh;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.congruo.core.BadInputException;
import org.congruo.core.Notice;
import org.congruo.core.work.Numbers;
import org.congruo.io.cloud.internal.Faces;
import org.congruo.io.cloud.internal.LastFace;
import org.congruo.io.cloud.internal.LastNumber;
import org.congruo.io.cloud.internal.PointFile;
import org.congruo.io.cloud.internal.PointSink;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.TextLines;
import org.congruo.io.table.Dialect;

/** A Wavefront OBJ file: its vertices and faces, with z up. */
public final class ObjMesh implements PointFile {
  private static final Pattern START = Pattern.compile("(?m)^\\W?v[ \\t]+[-+.\\d]");

  /**
   * Matches the face count that MeshLab and other programs write in a comment at the top of the
   * file.
   */
  private static final Pattern FACE_COUNT = Pattern.compile("# Faces: (\\d{1,10})\\s*");

  /** Largest fraction of unused vertices in a complete mesh. More suggests a truncated file. */
  private static final double MAX_UNUSED_FRACTION = 0.05;

  private final Path file;
  private final Faces faces;
  private final LastNumber lastNumber = new LastNumber();
  private int vertices;
  private long faceCount;
  private int fewestCorners = Integer.MAX_VALUE;

  public ObjMesh(Path file) {
    this.file = file;
    faces = new Faces(file);
  }

  public static boolean recognises(Path file) {
    return TextLines.isText(file)
        && (InputFiles.extension(file).equals("obj")
            || TextLines.first(file, 50).stream()
                    .filter(line -> START.matcher(line).lookingAt())
                    .count()
                >= 3);
  }

  @Override
  public String format() {
    return "OBJ mesh";
  }

  @Override
  public Optional<Faces> faces() {
    return Optional.of(faces);
  }

  @Override
  public double read(PointSink sink) {
    long promised = 0;
    boolean endsInFace = false;
    try (TextLines lines = new TextLines(file)) {
      List<String> words = new ArrayList<>();
      for (String line = lines.next(); line != null; line = lines.next()) {
        int comment = line.indexOf('#');
        if (comment == 0 && vertices == 0) {
          Matcher promise = FACE_COUNT.matcher(line);
          promised = promise.matches() ? Long.parseLong(promise.group(1)) : promised;
        }
        String text = (comment < 0 ? line : line.substring(0, comment)).stripTrailing();
        boolean continued = text.endsWith("\\");
        words.addAll(Dialect.BLANKS.split(continued ? text.substring(0, text.length() - 1) : text));
        if (!continued && !words.isEmpty()) {
          endsInFace = words.get(0).equals("f") && comment < 0 && !lines.wasTerminated();
          take(words, comment < 0 && LastNumber.endsOpenly(lines, line), lines, sink);
          words.clear();
        }
        if (PointSink.isTimeToReport(lines.number())) {
          sink.report(lines.fraction());
        }
      }
      if (!words.isEmpty()) {
        throw LastNumber.cutOff(file, lines.number(), "which ends with a continuation backslash");
      }
      if (faceCount < promised) {
        throw LastNumber.cutOff(
            file,
            lines.number(),
            "after " + Numbers.count(faceCount) + " of its " + Numbers.count(promised) + " faces");
      }
      checkSpareVertices(endsInFace, lines, sink);
    }
    return 0;
  }

  /**
   * Processes one OBJ statement. {@code open} means that the file ends right after its last word,
   * which may be truncated.
   */
  private void take(List<String> words, boolean open, TextLines lines, PointSink sink) {
    String last = words.get(words.size() - 1);
    switch (words.get(0)) {
      case "v" -> {
        addVertex(words, lines, sink);
        vertices++;
        if (open) {
          lastNumber.check(last, lines).ifPresent(sink::warn);
        }
        lastNumber.see(last);
      }
      case "f" -> addFace(words, open, lines, sink);
      case "vt", "vn" -> {
        if (open && words.size() < (words.get(0).equals("vn") ? 4 : 3)) {
          throw LastNumber.cutOff(file, lines.number(), "inside a vertex");
        }
      }
      default -> {
        // Groups, materials, lines and curves are no part of the surface.
      }
    }
  }

  private void addFace(List<String> words, boolean open, TextLines lines, PointSink sink) {
    if (words.size() < 4) {
      throw faulty(lines, "a face needs three vertices");
    }
    int[] face = words.stream().skip(1).mapToInt(word -> placeOf(word, vertices, lines)).toArray();
    String last = words.get(face.length);
    if (!lines.wasTerminated() && faceCount > 0 && face.length < fewestCorners) {
      sink.warn(LastNumber.doubt(lines.number()));
    }
    if (open && slashes(last) < slashes(words.get(1))) {
      throw LastNumber.cutOff(file, lines.number(), "inside a face");
    }
    if (open && slashes(last) == 0) {
      long number = Long.parseLong(last);
      new LastFace(faces, face, vertices)
          .check(Math.abs(number), more -> number < 0 ? vertices - more : more - 1, lines)
          .ifPresent(sink::warn);
    }
    faces.add(face);
    faceCount++;
    fewestCorners = Math.min(fewestCorners, face.length);
  }

  /** OBJ has no end marker, so truncation is detected by vertices that no face uses. */
  private void checkSpareVertices(boolean endsInFace, TextLines lines, PointSink sink) {
    int spare = vertices - faces.used(vertices).cardinality();
    String finding =
        Numbers.count(spare) + " of its " + Numbers.count(vertices) + " vertices in no face";
    if (endsInFace && spare > 1 + MAX_UNUSED_FRACTION * vertices) {
      throw new BadInputException(
          file
              + " is cut off: it stops in line "
              + lines.number()
              + " without a line end, and leaves "
              + finding
              + ". Copy or export it again, or add a line end if it is whole.");
    }
    if (spare > 0) {
      sink.warn(
          Notice.caution(
              faces.isEmpty()
                  ? "it has no faces, so its vertices were read as points. If it should be a mesh, it is cut off."
                  : "it leaves " + finding + ", so it may be cut off."));
    }
  }

  private static long slashes(String word) {
    return word.chars().filter(c -> c == '/').count();
  }

  private static BadInputException faulty(TextLines lines, String problem) {
    return lines.error(
        problem
            + (lines.wasTerminated()
                ? ". Export the file again."
                : ". The file is cut off: copy or export it again."));
  }

  /** Reads the three numbers after a keyword, as OBJ and STL write them. */
  static void addVertex(List<String> words, TextLines lines, PointSink sink) {
    double[] place =
        words.stream()
            .skip(1)
            .limit(3)
            .flatMapToDouble(word -> Dialect.BLANKS.parse(word.replace(',', '.')).stream())
            .toArray();
    if (place.length < 3) {
      throw faulty(lines, "a vertex needs three numbers");
    }
    sink.add(place[0], place[1], place[2], 0, 0, 0, 0);
  }

  /**
   * Returns the zero-based index of a face's vertex. OBJ counts from 1, or backwards from the last
   * vertex if negative; texture and normal indices follow a slash.
   */
  private static int placeOf(String word, int vertices, TextLines lines) {
    try {
      int number =
          Integer.parseInt(word.indexOf('/') < 0 ? word : word.substring(0, word.indexOf('/')));
      return number < 0 ? vertices + number : number - 1;
    } catch (NumberFormatException e) {
      throw faulty(lines, "a face must list the numbers of its vertices");
    }
  }
}
