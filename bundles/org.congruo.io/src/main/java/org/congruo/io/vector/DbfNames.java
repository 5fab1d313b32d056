package org.congruo.io.vector;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.congruo.core.Notice;
import org.congruo.io.file.ByteSource;
import org.congruo.io.file.Encodings;
import org.congruo.io.file.InputFiles;

/** Reads the names of a Shapefile's shapes from its dBASE table. */
final class DbfNames {
  private static final int BLOCK = 32;

  /** The encodings by the header's language driver ID, used if there is no .cpg file. */
  private static final Map<Integer, Charset> CODE_PAGES =
      Map.of(
          0x01,
          Charset.forName("IBM437"),
          0x02,
          Charset.forName("IBM850"),
          0x03,
          Charset.forName("windows-1252"),
          0x64,
          Charset.forName("IBM852"),
          0x65,
          Charset.forName("IBM866"),
          0xC8,
          Charset.forName("windows-1250"),
          0xC9,
          Charset.forName("windows-1251"),
          0xCA,
          Charset.forName("windows-1254"),
          0xCB,
          Charset.forName("windows-1253"));

  /**
   * The language driver ID that means "the Windows code page of the program that wrote the file".
   * This ID does not identify the encoding: GDAL uses it for Latin-1, and other programs even for
   * UTF-8.
   */
  private static final int ANSI = 0x57;

  private DbfNames() {}

  /**
   * Returns each record's name. A deleted record gives an empty optional. If the table has no name
   * column, the names are empty strings.
   */
  static List<Optional<String>> read(Path file, Consumer<Notice> warn) {
    try (ByteSource source = new ByteSource(file, ByteOrder.LITTLE_ENDIAN)) {
      ByteBuffer head = source.take(BLOCK);
      Charset charset =
          Encodings.declaredBeside(file)
              .orElse(CODE_PAGES.getOrDefault(head.get(29) & 0xFF, StandardCharsets.UTF_8));
      Map<String, int[]> places = new LinkedHashMap<>();
      for (int offset = 1; source.position() + BLOCK < head.getChar(8); ) {
        ByteBuffer field = source.take(BLOCK);
        int length = field.get(16) & 0xFF;
        places.put(
            StandardCharsets.ISO_8859_1
                .decode(field.slice(0, 11))
                .toString()
                .replaceAll("(?s)\0.*", ""),
            new int[] {offset, length});
        offset += length;
      }
      int[] place = Feature.nameColumn(places.keySet()).map(places::get).orElse(new int[] {0, 0});
      source.seek(head.getChar(8));
      List<Optional<String>> names = new ArrayList<>();
      boolean guessed = false;
      for (int record = 0; record < head.getInt(4); record++) {
        ByteBuffer row = source.take(head.getChar(10));
        guessed |=
            charset
                .newDecoder()
                .decode(row.slice(place[0], place[1]), CharBuffer.allocate(place[1]), false)
                .isError();
        names.add(
            row.get(0) == '*'
                ? Optional.empty()
                : Optional.of(Encodings.decode(charset, row.slice(place[0], place[1])).trim()));
      }
      if (guessed && head.get(29) != ANSI) {
        warn.accept(Encodings.guess(file, "write its code page, such as CP1250,"));
      }
      return names;
    } catch (EOFException | IndexOutOfBoundsException e) {
      throw InputFiles.damaged(file, "its records do not fit its header");
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
  }
}
