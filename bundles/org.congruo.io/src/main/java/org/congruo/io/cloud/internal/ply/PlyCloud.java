package org.congruo.io.cloud.internal.ply;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Notice;
import org.congruo.core.work.Numbers;
import org.congruo.io.cloud.internal.Faces;
import org.congruo.io.cloud.internal.LastFace;
import org.congruo.io.cloud.internal.LastNumber;
import org.congruo.io.cloud.internal.PointFile;
import org.congruo.io.cloud.internal.PointSink;
import org.congruo.io.cloud.internal.ply.PlyHeader.Element;
import org.congruo.io.cloud.internal.ply.PlyHeader.Property;
import org.congruo.io.file.ByteSource;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.TextLines;
import org.congruo.io.table.Attribute;
import org.congruo.io.table.Dialect;
import org.congruo.io.table.Heading;

/** The vertices of a PLY file and any faces, in ASCII or in either byte order. */
public final class PlyCloud implements PointFile {
  private static final int BULK_BYTES = 1 << 15;

  private final Path file;
  private final PlyHeader header;
  private final Element vertices;
  private final Optional<Element> faceElement;
  private final Faces faces;
  private final Map<Attribute, Integer> columns;

  /** A sequential source of property values, from an ASCII or a binary file. */
  private interface Values {
    double next(PlyType type) throws IOException;

    default void startRecord() throws IOException {}

    default void endRecord() {}

    /** Called right after a face's last vertex index was read, before the face is added. */
    default void endFace(int[] face) {}
  }

  public PlyCloud(Path file) {
    this.file = file;
    header = PlyHeader.read(file);
    vertices =
        header.elements().stream()
            .filter(element -> element.name().equalsIgnoreCase("vertex"))
            .findFirst()
            .orElse(new Element("vertex", 0, List.of()));
    faceElement =
        header.elements().stream()
            .filter(PlyCloud::holdsFaces)
            .filter(element -> element.properties().stream().anyMatch(PlyCloud::listsVertices))
            .findFirst();
    faces = new Faces(file);
    columns =
        Attribute.locate(vertices.properties().stream().map(p -> Heading.of(p.name())).toList());
    if (!Attribute.hasCoordinates(columns)) {
      throw new BadInputException(
          file
              + ": its PLY header has no vertex element with x, y and z. Export the points again.");
    }
  }

  @Override
  public String format() {
    return (faceElement.isPresent() ? "PLY mesh" : "PLY")
        + (header.order() == null ? ", ASCII" : ", binary");
  }

  @Override
  public Optional<Faces> faces() {
    return faceElement.map(element -> faces);
  }

  private static boolean holdsFaces(Element element) {
    return element.name().equalsIgnoreCase("face") && element.count() > 0;
  }

  private static boolean listsVertices(Property property) {
    return property.countType() != null && property.name().startsWith("vertex_ind");
  }

  @Override
  public double read(PointSink sink) {
    sink.expect(columns.keySet());
    if (faceElement.isEmpty() && header.elements().stream().anyMatch(PlyCloud::holdsFaces)) {
      sink.warn(
          Notice.caution(
                  "its faces have no list vertex_indices, so its vertices were read as points.")
              .withRemedy("If it should be a mesh, export it again."));
    }
    ByteOrder order = header.order();
    if (order == null) {
      try (TextLines lines = new TextLines(file)) {
        AsciiValues values = new AsciiValues(lines, sink);
        readElements(values, sink);
        return Math.pow(10, -values.decimals);
      } catch (IOException e) {
        throw InputFiles.unreadable(file, e);
      }
    }
    try (ByteSource source = new ByteSource(file, order)) {
      source.seek(header.bytes());
      boolean plain =
          faceElement.isEmpty()
              && header.elements().get(0).equals(vertices)
              && vertices.properties().stream().allMatch(property -> property.countType() == null);
      double largest =
          plain ? readInBulk(source, sink) : readElements(type -> type.read(source), sink);
      return isSingle() ? Math.ulp((float) largest) : 0;
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
  }

  /**
   * Reads fixed-length vertex records in blocks. Returns the largest absolute coordinate if they
   * are in single precision, else 0.
   */
  private double readInBulk(ByteSource source, PointSink sink) throws IOException {
    int[] starts = new int[vertices.properties().size() + 1];
    Arrays.setAll(
        starts, i -> i == 0 ? 0 : starts[i - 1] + vertices.properties().get(i - 1).type().bytes);
    int length = starts[starts.length - 1];
    long present = (source.size() - header.bytes()) / length;
    if (present < vertices.count()) {
      throw cutOff(vertices, present);
    }
    int most = 1 + BULK_BYTES / length;
    double[][] block = new double[Attribute.values().length][most];
    PlyBlock records = new PlyBlock(length, most);
    int[] slots = Attribute.slots(columns);
    List<PlyBlock.Column> wanted = new ArrayList<>();
    for (int place : columns.values()) {
      wanted.add(
          new PlyBlock.Column(
              vertices.properties().get(place).type(), starts[place], block[slots[wanted.size()]]));
    }
    double largest = 0;
    for (long left = vertices.count(); left > 0; left -= most) {
      sink.report(1 - (double) left / vertices.count());
      int some = (int) Math.min(left, most);
      records.decode(source.need(some * length), some, wanted);
      largest = isSingle() ? largestIn(block, some, largest) : 0;
      sink.addAll(block, some);
    }
    return largest;
  }

  private boolean verticesPrecedeFaces() {
    return header.elements().indexOf(vertices)
        < header.elements().indexOf(faceElement.orElseThrow());
  }

  private boolean isSingle() {
    return vertices.properties().get(columns.getOrDefault(Attribute.X, 0)).type()
        == PlyType.FLOAT32;
  }

  private static double largestIn(double[][] block, int count, double soFar) {
    double largest = soFar;
    for (int i = 0; i < count; i++) {
      largest = PointFile.largerOf(largest, block[0][i], block[1][i], block[2][i]);
    }
    return largest;
  }

  private BadInputException cutOff(Element element, long present) {
    return InputFiles.cutOff(
        file,
        "it ends after "
            + Numbers.count(present)
            + " of the "
            + Numbers.count(element.count())
            + " "
            + element.name()
            + " records that its header promises");
  }

  /**
   * Reads a cloud up to its last vertex, or a mesh to its end. Returns the largest absolute
   * coordinate.
   */
  private double readElements(Values source, PointSink sink) throws IOException {
    int[] places = columns.values().stream().mapToInt(Integer::intValue).toArray();
    int[] slots = Attribute.slots(columns);
    double[] point = new double[Attribute.values().length];
    double largest = 0;
    int last =
        faceElement.isPresent()
            ? header.elements().size() - 1
            : header.elements().indexOf(vertices);
    for (Element element : header.elements().subList(0, last + 1)) {
      Property[] properties = element.properties().toArray(Property[]::new);
      double[] record = new double[properties.length];
      boolean wanted = element.equals(vertices);
      for (long row = 0; row < element.count() && properties.length > 0; row++) {
        try {
          readRecord(source, properties, record, faceElement.equals(Optional.of(element)));
        } catch (EOFException e) {
          throw cutOff(element, row);
        }
        if (wanted) {
          for (int i = 0; i < places.length; i++) {
            point[slots[i]] = record[places[i]];
          }
          largest = PointFile.largerOf(largest, point[0], point[1], point[2]);
          sink.add(point);
        }
        if (PointSink.isTimeToReport(row)) {
          sink.report(wanted ? (double) row / element.count() : 0);
        }
      }
    }
    return largest;
  }

  private void readRecord(Values source, Property[] properties, double[] record, boolean face)
      throws IOException {
    source.startRecord();
    for (int i = 0; i < properties.length; i++) {
      PlyType countType = properties[i].countType();
      IntStream.Builder corners = face && listsVertices(properties[i]) ? IntStream.builder() : null;
      for (long left = countType == null ? 1 : (long) source.next(countType); left > 0; left--) {
        record[i] = source.next(properties[i].type());
        if (corners != null) {
          corners.add((int) record[i]);
        }
      }
      if (corners != null) {
        int[] outline = corners.build().toArray();
        source.endFace(outline);
        faces.add(outline);
      }
    }
    source.endRecord();
  }

  private final class AsciiValues implements Values {
    private final TextLines lines;
    private List<String> fields = List.of();
    private int used;
    private int decimals;

    private final PointSink sink;
    private LastNumber last = new LastNumber();
    private int width;

    /** Whether the file ends right after this record's last number. */
    private boolean open;

    AsciiValues(TextLines lines, PointSink sink) {
      this.sink = sink;
      this.lines = lines;
      String line = lines.next();
      while (line != null && !line.startsWith("end_header")) {
        line = lines.next();
      }
    }

    @Override
    public void startRecord() throws EOFException {
      used = 0;
      do {
        String line = lines.next();
        if (line == null) {
          throw new EOFException();
        }
        // Some exporters write the decimal comma of their locale.
        fields = Dialect.BLANKS.split(line.replace(',', '.'));
        open = LastNumber.endsOpenly(lines, line);
      } while (fields.isEmpty());
    }

    @Override
    public double next(PlyType type) throws EOFException {
      if (used == fields.size()) {
        if (!lines.wasTerminated()) {
          throw new EOFException();
        }
        throw lines.error("it has fewer values than the header lists. Export the file again.");
      }
      String field = fields.get(used++);
      decimals = used <= 3 ? Math.max(decimals, Dialect.BLANKS.decimals(field)) : decimals;
      if (open && used == fields.size() && Dialect.BLANKS.parse(field).isEmpty()) {
        throw new EOFException();
      }
      return Dialect.BLANKS
          .parse(field)
          .orElseThrow(
              () -> lines.error("value " + used + " is not a number. Export the file again."));
    }

    @Override
    public void endRecord() {
      if (used < fields.size()) {
        throw lines.error("it has more values than the header lists. Export the file again.");
      }
      if (used != width) {
        last = new LastNumber();
        width = used;
      }
      if (open && faces.isEmpty()) {
        last.check(fields.get(used - 1), lines).ifPresent(sink::warn);
      }
      last.see(fields.get(used - 1));
    }

    @Override
    public void endFace(int[] face) {
      // Check the last face for truncation only if the vertices have already been read. Until then,
      // the header's vertex count cannot be trusted.
      if (open && used == fields.size() && face.length >= 3 && verticesPrecedeFaces()) {
        new LastFace(faces, face, (int) vertices.count())
            .check(face[face.length - 1], place -> place, lines)
            .ifPresent(sink::warn);
      }
    }
  }
}
