package org.congruo.io.cloud.internal.e57;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.congruo.core.work.Numbers;
import org.congruo.io.file.InputFiles;

/**
 * The binary records (CompressedVector) of one E57 scan. Each data packet holds a piece of every
 * field's byte stream.
 */
record Records(Path file, Pages pages, XmlNode points) {
  private static final int SECTION_HEADER = 32;
  private static final int DATA_PACKET = 1;
  private static final int EMPTY_PACKET = 2;

  /**
   * Maximum number of undecoded bytes buffered for one field. A file that needs more counts as
   * damaged, since writers interleave the data of all fields evenly.
   */
  private static final int MAX_BUFFERED_BYTES = 1 << 22;

  long count() {
    return Long.parseLong(points.attribute("recordCount", 0));
  }

  XmlNode field(String name) {
    return points.child("prototype").child(name);
  }

  /**
   * Calls the visitor once per record, with the values of the named fields. The array of values is
   * reused. A field that the scan lacks has the value 0.
   */
  void forEach(List<String> names, Consumer<double[]> visitor, DoubleConsumer progress)
      throws IOException {
    long count = count();
    if (count == 0) {
      return;
    }
    List<XmlNode> all = points.child("prototype").leaves().toList();
    int[] slots =
        IntStream.range(0, names.size()).filter(i -> all.contains(field(names.get(i)))).toArray();
    int[] places = Arrays.stream(slots).map(i -> all.indexOf(field(names.get(i)))).toArray();
    FieldStream[] streams =
        Arrays.stream(places)
            .mapToObj(place -> new FieldStream(all.get(place)))
            .toArray(FieldStream[]::new);
    if (count < 0
        || count
            > 8
                * pages.size()
                / Math.max(1, Arrays.stream(streams).mapToInt(FieldStream::bits).sum())) {
      throw InputFiles.damaged(
          file, "it promises " + Numbers.count(count) + " points, more than its size can hold");
    }
    long start = pages.logical(Long.parseLong(points.attribute("fileOffset", 0)));
    ByteBuffer section = pages.read(start, SECTION_HEADER);
    if (section.get(0) != 1) {
      throw InputFiles.damaged(file, "its points are not where its XML says");
    }
    long at = pages.logical(section.getLong(16));
    double[] values = new double[names.size()];
    for (long done = 0; done < count; ) {
      long ready =
          Math.min(
              count - done,
              Arrays.stream(streams).mapToLong(FieldStream::available).min().orElse(count));
      if (ready == 0) {
        if (at - start >= section.getLong(8)) {
          throw InputFiles.cutOff(
              file,
              "a scan ends after "
                  + Numbers.count(done)
                  + " of its "
                  + Numbers.count(count)
                  + " points");
        }
        progress.accept((double) done / count);
        at += readPacket(at, all.size(), places, streams);
      }
      for (long record = 0; record < ready; record++) {
        for (int i = 0; i < streams.length; i++) {
          values[slots[i]] = streams[i].next();
        }
        visitor.accept(values);
      }
      done += ready;
    }
  }

  /**
   * Appends a data packet to the field streams, and returns its length in bytes. Index packets and
   * empty packets are skipped.
   */
  private int readPacket(long at, int fields, int[] places, FieldStream[] streams)
      throws IOException {
    ByteBuffer head = pages.read(at, 4);
    int length = head.getChar(2) + 1;
    if (head.get(0) == 0 || head.get(0) == EMPTY_PACKET) {
      return Math.max(4, length);
    }
    ByteBuffer packet = pages.read(at, length);
    int[] starts = new int[fields + 1];
    starts[0] = 6 + 2 * fields;
    boolean sound =
        head.get(0) == DATA_PACKET && length >= starts[0] && packet.getChar(4) == fields;
    for (int i = 0; sound && i < fields; i++) {
      starts[i + 1] = starts[i] + packet.getChar(6 + 2 * i);
      sound = starts[i + 1] <= length;
    }
    for (int i = 0; sound && i < streams.length; i++) {
      sound =
          streams[i].append(
                  packet.slice(starts[places[i]], starts[places[i] + 1] - starts[places[i]]))
              <= MAX_BUFFERED_BYTES;
    }
    if (!sound) {
      throw InputFiles.damaged(
          file,
          "the packet near byte " + Numbers.count(at) + " does not fit the fields of its scan");
    }
    return length;
  }
}
