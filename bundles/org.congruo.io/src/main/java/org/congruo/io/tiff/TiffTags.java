package org.congruo.io.tiff;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import org.congruo.io.file.ByteSource;
import org.congruo.io.file.InputFiles;

/** The tags of a TIFF or BigTIFF file's first image, read without an image plug-in. */
public final class TiffTags {
  public static final int GDAL_METADATA = 42112;

  private static final int ASCII = 2;
  private static final int SHORT = 3;
  private static final int LONG = 4;
  private static final int DOUBLE = 12;
  private static final int LONG8 = 16;
  private static final Map<Integer, Integer> SIZES =
      Map.of(ASCII, 1, SHORT, 2, LONG, 4, DOUBLE, 8, LONG8, 8);
  private static final int MAX_VALUES = 1 << 22;
  private static final int MAX_IMAGES = 4096;

  private final Path file;
  private final long fileSize;
  private final Map<Integer, double[]> values = new HashMap<>();
  private final Map<Integer, String> texts = new HashMap<>();

  private final ByteOrder order;

  /** File offset of the next image's directory; 0 if this is the last image. */
  private final long next;

  private TiffTags(Path file, ByteSource source, long start) throws IOException {
    this.file = file;
    fileSize = source.size();
    ByteBuffer head = source.take(16);
    order = head.order();
    boolean big = head.getChar(2) == 43;
    int word = big ? 8 : 4;
    source.seek(start > 0 ? start : number(head, word, big));
    int entries = big ? Math.toIntExact(source.take(8).getLong()) : source.take(2).getChar();
    if (entries < 0 || entries > Character.MAX_VALUE) {
      throw new EOFException();
    }
    ByteBuffer directory = source.take(entries * (4 + 2 * word) + word);
    next = number(directory, directory.limit() - word, big);
    for (int at = 0; at < directory.limit() - word; at += 4 + 2 * word) {
      int type = directory.getChar(at + 2);
      long count = number(directory, at + 4, big);
      // Check the tag's value count, since image plug-ins allocate memory for that many values
      // without checking.
      if (count < 0 || count > fileSize) {
        throw InputFiles.damaged(file, "a tag promises more values than the file can hold");
      }
      if (SIZES.containsKey(type) && count <= MAX_VALUES) {
        int bytes = (int) count * SIZES.get(type);
        ByteBuffer data = directory.slice(at + 4 + word, word).order(directory.order());
        if (bytes > word) {
          source.seek(number(data, 0, big));
          data = source.take(bytes);
        }
        keep(directory.getChar(at), type, (int) count, data);
      }
    }
  }

  public static boolean recognises(Path file) {
    return new String(InputFiles.head(file, 4), StandardCharsets.ISO_8859_1)
        .matches("II[*+]\0|MM\0[*+]");
  }

  public static TiffTags of(Path file) {
    return of(file, 0);
  }

  /** Returns the images after this one: its overviews and masks, and further pages. */
  public List<TiffTags> furtherImages() {
    List<TiffTags> images = new ArrayList<>();
    Set<Long> visited = new HashSet<>();
    TiffTags image = this;
    while (image.next > 0 && images.size() < MAX_IMAGES && visited.add(image.next)) {
      image = of(file, image.next);
      images.add(image);
    }
    return images;
  }

  private static TiffTags of(Path file, long start) {
    try (ByteSource source =
        new ByteSource(
            file,
            InputFiles.head(file, 1)[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)) {
      return new TiffTags(file, source, start);
    } catch (EOFException | IllegalArgumentException | ArithmeticException e) {
      throw InputFiles.cutOff(file, "its TIFF tags point beyond its end");
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
  }

  public Path file() {
    return file;
  }

  public long fileSize() {
    return fileSize;
  }

  public ByteOrder order() {
    return order;
  }

  public int width() {
    return (int) first(BaselineTIFFTagSet.TAG_IMAGE_WIDTH, 0);
  }

  public int height() {
    return (int) first(BaselineTIFFTagSet.TAG_IMAGE_LENGTH, 0);
  }

  public int bands() {
    return (int) first(BaselineTIFFTagSet.TAG_SAMPLES_PER_PIXEL, 1);
  }

  public double first(int tag, double otherwise) {
    return all(tag).length == 0 ? otherwise : all(tag)[0];
  }

  /** Returns a tag's text; empty if the tag is absent. */
  public String text(int tag) {
    return texts.getOrDefault(tag, "");
  }

  /** Returns a tag's values; empty if the tag is absent. */
  public double[] all(int tag) {
    return values.getOrDefault(tag, new double[0]);
  }

  private void keep(int tag, int type, int count, ByteBuffer data) {
    if (type == ASCII) {
      texts.put(tag, StandardCharsets.ISO_8859_1.decode(data.slice(0, count)).toString().trim());
      return;
    }
    values.put(
        tag,
        IntStream.range(0, count)
            .mapToDouble(
                i ->
                    switch (type) {
                      case SHORT -> data.getChar(2 * i);
                      case DOUBLE -> data.getDouble(8 * i);
                      default ->
                          (double) number(data, type == LONG8 ? 8 * i : 4 * i, type == LONG8);
                    })
            .toArray());
  }

  private static long number(ByteBuffer bytes, int at, boolean big) {
    return big ? bytes.getLong(at) : Integer.toUnsignedLong(bytes.getInt(at));
  }
}
