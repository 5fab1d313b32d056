package org.congruo.core.deformation.style;

import org.congruo.core.deformation.series.Event;

/** The colours of events on all maps and charts, distinct from the patch colours. */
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
