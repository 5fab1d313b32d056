package org.congruo.analysis.internal.series;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.series.Distances;
import org.congruo.io.file.Json;
import org.jspecify.annotations.Nullable;

/**
 * One scan's result in a monitor's store. The series data come first, as columns of big-endian
 * floats, so that thousands of scans load quickly. The map data follow.
 */
public final class ScanResult {

  /** The magic number that starts each file: "CGS1" in ASCII. */
  private static final int MAGIC = 0x43475331;

  /** The measurement columns that only the map needs. */
  private static final List<ToDoubleFunction<Measurement>> MAP_COLUMNS =
      List.of(
          Measurement::lod,
          Measurement::statistic,
          Measurement::pValue,
          Measurement::qValue,
          Measurement::detectable);

  /**
   * A stored scan's findings. If the scan could not be compared, they are null and {@code reason}
   * says why.
   */
  public record Content(@Nullable ScanFindings findings, String reason) {}

  /**
   * One scan's patch results, regions and objects. They all carry epoch number 1, whatever the
   * scan's position in the series.
   */
  public record Mapped(List<PatchResult> rows, List<Region> regions, List<ChangedObject> objects) {}

  record Head(int patches, ScanFindings.@Nullable Totals totals, String reason) {}

  record Label(Verdict verdict, @Nullable Reason reason, @Nullable DistanceMethod method) {}

  record Tail(List<Label> labels, List<Region> regions) {}

  private ScanResult() {}

  public static void writeRefusal(DataOutputStream out, String reason) throws IOException {
    out.writeInt(MAGIC);
    writeJson(out, new Head(0, null, reason));
  }

  public static void write(
      DataOutputStream out, ScanFindings found, List<PatchResult> rows, List<Region> regions)
      throws IOException {
    out.writeInt(MAGIC);
    writeJson(out, new Head(rows.size(), found.totals(), ""));
    write(out, found.distances());
    write(out, found.dof());
    Function<PatchResult, Label> labelOf =
        row ->
            new Label(
                row.verdict(),
                row.reason(),
                row.measurement() == null ? null : row.measurement().method());
    List<Label> labels = rows.stream().map(labelOf).distinct().toList();
    writeJson(out, new Tail(labels, regions));
    for (PatchResult row : rows) {
      out.writeByte(labels.indexOf(labelOf.apply(row)));
      out.writeInt(row.referencePoints());
      out.writeInt(row.epochPoints());
      for (ToDoubleFunction<Measurement> number : MAP_COLUMNS) {
        out.writeFloat(
            row.measurement() == null
                ? Float.NaN
                : (float) number.applyAsDouble(row.measurement()));
      }
    }
  }

  public static Content read(DataInputStream in) throws IOException {
    if (in.readInt() != MAGIC) {
      throw new IOException("it is not a stored scan");
    }
    Head head = readJson(in, Head.class);
    ScanFindings.Totals totals = head.totals();
    return new Content(
        totals == null
            ? null
            : new ScanFindings(totals, readDistances(in, head.patches()), read(in, head.patches())),
        head.reason());
  }

  /**
   * Reads a scan's patch results and regions for the map. Fails if the scan could not be compared,
   * or was stored with a different number of patches.
   */
  public static Mapped readMap(DataInputStream in, List<Patch> patches) throws IOException {
    ScanFindings found = read(in).findings();
    if (found == null || found.dof().length != patches.size()) {
      throw new IOException("it has other patches");
    }
    Tail tail = readJson(in, Tail.class);
    List<PatchResult> rows = new ArrayList<>();
    for (int i = 0; i < patches.size(); i++) {
      Label label = tail.labels().get(in.readUnsignedByte());
      int referencePoints = in.readInt();
      int epochPoints = in.readInt();
      float[] numbers = read(in, MAP_COLUMNS.size());
      DistanceMethod method = label.method();
      rows.add(
          new PatchResult(
              1,
              patches.get(i),
              referencePoints,
              epochPoints,
              label.verdict(),
              method == null
                  ? null
                  : new Measurement(
                      found.distances().values()[i],
                      found.distances().sigmas()[i],
                      numbers[0],
                      numbers[1],
                      numbers[2],
                      numbers[3],
                      numbers[4],
                      found.dof()[i],
                      method),
              label.reason()));
    }
    return new Mapped(rows, tail.regions(), found.totals().objects());
  }

  public static void write(DataOutputStream out, Distances distances) throws IOException {
    write(out, distances.values());
    write(out, distances.sigmas());
    write(out, distances.referenceShares());
  }

  public static Distances readDistances(DataInputStream in, int patches) throws IOException {
    return new Distances(read(in, patches), read(in, patches), read(in, patches));
  }

  private static void write(DataOutputStream out, float[] column) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * column.length);
    bytes.asFloatBuffer().put(column);
    out.write(bytes.array());
  }

  private static float[] read(DataInputStream in, int count) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(readBytes(in, Float.BYTES * count));
    float[] column = new float[count];
    bytes.asFloatBuffer().get(column);
    return column;
  }

  private static void writeJson(DataOutputStream out, Record value) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    Json.write(value, text);
    out.writeInt(text.size());
    text.writeTo(out);
  }

  private static <T> T readJson(DataInputStream in, Class<T> type) throws IOException {
    return Json.read(new ByteArrayInputStream(readBytes(in, in.readInt())), type);
  }

  /** Reads bytes without letting a corrupt count exhaust the heap. */
  private static byte[] readBytes(DataInputStream in, int count) throws IOException {
    if (count < 0 || count > in.available()) {
      throw new EOFException("it is cut off");
    }
    byte[] bytes = new byte[count];
    in.readFully(bytes);
    return bytes;
  }
}
