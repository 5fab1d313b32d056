package org.congruo.core.deformation.style;

import org.congruo.core.deformation.series.Event;

/** The colours of events, on every map and chart. None is one of a patch. */
public final class EventColours {
  private EventColours() {}

  public static int of(Event.Kind kind) {
    return switch (kind) {
      case STEP -> 0x222222;
      case TRANSIENT -> 0x009E73;
      case CREEP -> 0xB03A9C;
    };
  }
}
