package org.congruo.render.map;

import java.util.stream.IntStream;
import org.congruo.core.Keyword;

/** A continuous colour ramp, interpolated linearly between evenly spaced colours. */
public enum Ramp implements Keyword {
  /** Muted terrain colours, so that a result drawn over them stands out. */
  TERRAIN(0x4F7F6F, 0x8FAE7E, 0xD9CF9F, 0xB9926F, 0xF2EDE6),
  GREY(0x202020, 0xEEEEEE),
  VIRIDIS(0x440154, 0x3B528B, 0x21918C, 0x5EC962, 0xFDE725),
  HEAT(0x000004, 0x57106E, 0xBC3754, 0xF98E09, 0xFCFFA4);

  @SuppressWarnings("ImmutableEnumChecker") // The array is never modified.
  private final int[] stops;

  Ramp(int... stops) {
    this.stops = stops;
  }

  int at(double share) {
    double place = Math.max(0, Math.min(1 - 1e-9, share)) * (stops.length - 1);
    return mix(stops[(int) place], stops[(int) place + 1], place - (int) place);
  }

  /** Returns 256 opaque colours, from one end to the other. */
  int[] table() {
    return IntStream.range(0, 256).map(shade -> Relief.OPAQUE | at(shade / 255.0)).toArray();
  }

  static int mix(int first, int second, double share) {
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      rgb |=
          (int)
                  Math.round(
                      (1 - share) * ((first >> shift) & 0xFF) + share * ((second >> shift) & 0xFF))
              << shift;
    }
    return rgb;
  }
}
