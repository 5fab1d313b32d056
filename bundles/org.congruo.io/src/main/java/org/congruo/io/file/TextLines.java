package org.congruo.io.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.congruo.core.BadInputException;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/** The lines of a text file, in whichever encoding and with whichever line ends it has. */
public final class TextLines implements AutoCloseable {
  private static final int MAX_LINE_CHARS = 1 << 20;
  private static final int MAX_DOCUMENT_BYTES = 1 << 27;
  private static final int SNIFFED_BYTES = 1 << 16;

  private final Path file;
  private final FileChannel channel;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(SNIFFED_BYTES).flip();
  private final char[] buffer = new char[1 << 16];
  private int position;
  private int limit;
  private long number;
  private boolean afterReturn;
  private boolean ended;
  private boolean terminated = true;

  public TextLines(Path file) {
    this(file, null);
  }

  /** Reads in the code page that the user named, if any. */
  public TextLines(Path file, @Nullable Charset encoding) {
    InputFiles.require(file);
    this.file = file;
    decoder = Encodings.of(file, InputFiles.head(file, SNIFFED_BYTES), encoding).newDecoder();
    try {
      channel = FileChannel.open(file);
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
  }

  /** Returns the first few thousand characters of a file. */
  public static String start(Path file) {
    byte[] head = InputFiles.head(file, 4096);
    return Encodings.decode(Encodings.of(file, head), ByteBuffer.wrap(head));
  }

  /** Returns whether a file starts like text. */
  public static boolean isText(Path file) {
    String start = start(file);
    return start.chars().filter(c -> c < ' ' && !Character.isWhitespace(c) && c != 0x1A).count()
        <= start.length() / 100;
  }

  /** Returns up to {@code count} lines from the start of a file; fewer if they are very long. */
  public static List<String> first(Path file, int count) {
    return first(file, count, null);
  }

  public static List<String> first(Path file, int count, @Nullable Charset encoding) {
    List<String> start = new ArrayList<>();
    long characters = 0;
    try (TextLines source = new TextLines(file, encoding)) {
      for (String line = source.next();
          line != null && start.size() < count && characters < 2L * MAX_LINE_CHARS;
          line = source.next()) {
        start.add(line);
        characters += line.length();
      }
    }
    return start;
  }

  /**
   * Returns the whole text of a file. Use it only for files that fit into memory, such as JSON
   * files.
   */
  public static String whole(Path file) {
    return whole(file, null);
  }

  public static String whole(Path file, @Nullable Charset encoding) {
    InputFiles.require(file);
    if (file.toFile().length()
        > Math.min(MAX_DOCUMENT_BYTES, Runtime.getRuntime().maxMemory() / 32)) {
      throw new BadInputException(
          file
              + " is too large to be read as one document. Check that it is the right file, or save a layer of this size as a GeoPackage.");
    }
    byte[] bytes = InputFiles.head(file, MAX_DOCUMENT_BYTES);
    return Encodings.decode(Encodings.of(file, bytes, encoding), ByteBuffer.wrap(bytes))
        .replaceAll("^\uFEFF|\\x1A$", "");
  }

  /** Returns the next line without its end, or null after the last. */
  public @Nullable String next() {
    StringBuilder line = new StringBuilder(80);
    while (position < limit || fill()) {
      if (afterReturn && buffer[position] == '\n') {
        position++;
      }
      afterReturn = false;
      int start = position;
      while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
        position++;
      }
      line.append(buffer, start, position - start);
      if (position < limit) {
        afterReturn = buffer[position++] == '\r';
        return finish(line);
      }
      if (line.length() > MAX_LINE_CHARS) {
        number++;
        throw error(
            "it is longer than "
                + Numbers.count(MAX_LINE_CHARS)
                + " characters. Write one record per line.");
      }
    }
    if (line.isEmpty()) {
      return null;
    }
    terminated = false;
    return finish(line);
  }

  /** Returns whether the last line read had a line end. One that lacks it may be cut off. */
  public boolean wasTerminated() {
    return terminated;
  }

  public Path file() {
    return file;
  }

  /** Returns the number of the last line read, from 1. */
  public long number() {
    return number;
  }

  /** Returns the share of the file that has been read. */
  public double fraction() {
    try {
      return (double) channel.position() / channel.size();
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
  }

  /** Returns an error that names the file and the last line read. */
  public BadInputException error(String problemAndRemedy) {
    return new BadInputException(file + ", line " + number + ": " + problemAndRemedy);
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
  }

  private String finish(StringBuilder line) {
    number++;
    // Concatenated files contain byte-order marks, and DOS files may end with Ctrl-Z.
    boolean marked = !line.isEmpty() && (line.charAt(0) == '\uFEFF' || line.charAt(0) == 0x1A);
    return line.substring(marked ? 1 : 0);
  }

  private boolean fill() {
    try {
      CharBuffer text = CharBuffer.wrap(buffer);
      while (text.position() == 0 && (!ended || bytes.hasRemaining())) {
        ended = channel.read(bytes.compact()) < 0;
        Encodings.decode(decoder, bytes.flip(), text, ended);
      }
      position = 0;
      limit = text.position();
      return limit > 0;
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
  }
}
