package org.congruo.io.cloud.internal.las;

import com.github.mreutegg.laszip4j.laszip.LASitem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Checks the items of a LASzip record against the point format of the header. */
final class LazItems {
  private static final Set<Integer> WAVEFORM_FORMATS = Set.of(4, 5, 9, 10);

  private LazItems() {}

  /** An item's type and its size in bytes. */
  private record Item(LASitem.Type type, int size) {}

  /** Returns whether the items have the types, sizes and order that the point format demands. */
  static boolean fit(LASitem[] items, LasHeader header) {
    return Arrays.stream(items)
        .map(item -> new Item(legacyTypeOf(item.type), item.size))
        .toList()
        .equals(expected(header));
  }

  /** Maps a LAS 1.4 item type to the older LASzip type that decodes to the same fields. */
  private static LASitem.Type legacyTypeOf(LASitem.Type type) {
    return switch (type) {
      case RGB14 -> LASitem.Type.RGB12;
      case WAVEPACKET14 -> LASitem.Type.WAVEPACKET13;
      case BYTE14 -> LASitem.Type.BYTE;
      default -> type;
    };
  }

  private static List<Item> expected(LasHeader header) {
    List<Item> items = new ArrayList<>();
    items.add(
        header.extended()
            ? new Item(LASitem.Type.POINT14, 30)
            : new Item(LASitem.Type.POINT10, 20));
    if (header.hasTime() && !header.extended()) {
      items.add(new Item(LASitem.Type.GPSTIME11, 8));
    }
    if (header.infraredOffset() > 0) {
      items.add(new Item(LASitem.Type.RGBNIR14, 8));
    } else if (header.colourOffset() > 0) {
      items.add(new Item(LASitem.Type.RGB12, 6));
    }
    if (WAVEFORM_FORMATS.contains(header.pointFormat())) {
      items.add(new Item(LASitem.Type.WAVEPACKET13, 29));
    }
    if (header.extraBytes() > 0) {
      items.add(new Item(LASitem.Type.BYTE, header.extraBytes()));
    }
    return items;
  }
}
