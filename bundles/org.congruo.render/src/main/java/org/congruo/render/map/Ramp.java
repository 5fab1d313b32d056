package org.congruo.render.map;

import java.util.List;

/** Colours that change evenly from one end of a range to the other. */
record Ramp(List<Integer> stops) {
  /** Muted, so that the colours of a result stand out over it. */
  static final Ramp HEIGHT = new Ramp(List.of(0x4F7F6F, 0x8FAE7E, 0xD9CF9F, 0xB9926F, 0xF2EDE6));

  static final Ramp GREY = new Ramp(List.of(0x202020, 0xEEEEEE));

  int at(double share) {
    double place = Math.max(0, Math.min(1 - 1e-9, share)) * (stops.size() - 1);
    return mix(stops.get((int) place), stops.get((int) place + 1), place - (int) place);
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
