package org.congruo.render.text;

import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;

/**
 * A listener for each line of text drawn on a map. Register it as the rendering hint {@link #KEY}.
 */
public interface Lettering {
  RenderingHints.Key KEY =
      new RenderingHints.Key(0) {
        @Override
        public boolean isCompatibleValue(Object value) {
          return value instanceof Lettering;
        }
      };

  /** Receives a line of text. The transform maps the start of its baseline to device space. */
  void wrote(String text, int size, AffineTransform at);
}
