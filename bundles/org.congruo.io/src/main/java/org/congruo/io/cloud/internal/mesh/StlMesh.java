package org.congruo.io.cloud.internal.mesh;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.congruo.io.cloud.internal.Faces;
import org.congruo.io.cloud.internal.LastNumber;
import org.congruo.io.cloud.internal.PointFile;
import org.congruo.io.cloud.internal.PointSink;
import org.congruo.io.file.ByteSource;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.TextLines;
import org.congruo.io.table.Dialect;

/** An STL file, as text or binary. Each triangle brings its own three vertices. */
public final class StlMesh implements PointFile {
  private static final int HEADER = 84;
  private static final int TRIANGLE = 50;

  private final Path file;
  private final Faces faces;

  public StlMesh(Path file) {
    this.file = file;
    faces = new Faces(file);
  }

  public static boolean recognises(Path file) {
    return InputFiles.extension(file).equals("stl") || isText(file);
  }

  /**
   * Recognises an ASCII STL file by its first facet, since binary files may also start with
   * "solid".
   */
  private static boolean isText(Path file) {
    return TextLines.isText(file)
        && String.join(" ", TextLines.first(file, 6)).matches("(?i)\\s*solid.*facet\\s+normal.*");
  }

  @Override
  public String format() {
    return "STL mesh";
  }

  @Override
  public Optional<Faces> faces() {
    return Optional.of(faces);
  }

  @Override
  public double read(PointSink sink) {
    try {
      return isText(file) ? readText(sink) : readBinary(sink);
    } catch (EOFException e) {
      throw InputFiles.cutOff(file, "it ends before its last triangle");
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
  }

  private double readText(PointSink sink) {
    int vertices = 0;
    int loopStart = 0;
    boolean closed = false;
    try (TextLines lines = new TextLines(file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        List<String> words = Dialect.BLANKS.split(line.toLowerCase(Locale.ROOT));
        if (words.isEmpty()) {
          continue;
        }
        String keyword = words.get(0);
        closed =
            keyword.startsWith("endsolid")
                || (keyword.equals("end") && words.indexOf("solid") == 1)
                || (keyword.equals("end") && words.size() == 1 && lines.wasTerminated());
        if (keyword.equals("vertex")) {
          ObjMesh.addVertex(words, lines, sink);
          vertices++;
        } else if (keyword.equals("endloop")) {
          if (vertices - loopStart != 3) {
            throw lines.error("a facet must have three vertices. Export the file again.");
          }
          faces.add(vertices - 3, vertices - 2, vertices - 1);
          loopStart = vertices;
        }
        if (PointSink.isTimeToReport(lines.number())) {
          sink.report(lines.fraction());
        }
      }
      if (!closed) {
        throw LastNumber.cutOff(file, lines.number(), "before its endsolid");
      }
    }
    return 0;
  }

  private double readBinary(PointSink sink) throws IOException {
    double largest = 0;
    try (ByteSource source = new ByteSource(file, ByteOrder.LITTLE_ENDIAN)) {
      long count = Integer.toUnsignedLong(source.take(HEADER).getInt(HEADER - Integer.BYTES));
      if (HEADER + TRIANGLE * count > source.size()) {
        throw new EOFException();
      }
      if (HEADER + TRIANGLE * (count + 1) <= source.size()) {
        throw InputFiles.damaged(file, "it holds more triangles than its header gives");
      }
      for (int triangle = 0; triangle < count; triangle++) {
        ByteBuffer in = source.take(TRIANGLE);
        // The first three numbers are the normal.
        for (int at = 12; at < 48; at += 12) {
          sink.add(in.getFloat(at), in.getFloat(at + 4), in.getFloat(at + 8), 0, 0, 0, 0);
          largest =
              PointFile.largerOf(
                  largest, in.getFloat(at), in.getFloat(at + 4), in.getFloat(at + 8));
        }
        faces.add(3 * triangle, 3 * triangle + 1, 3 * triangle + 2);
        if (PointSink.isTimeToReport(triangle)) {
          sink.report((double) triangle / count);
        }
      }
    }
    return Math.ulp((float) largest);
  }
}
