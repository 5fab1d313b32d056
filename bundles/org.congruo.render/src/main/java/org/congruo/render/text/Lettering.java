package org.congruo.render.text;

import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;

/** Is told of each line of text on a map, if it is set as a rendering hint under {@link #KEY}. */
public interface Lettering {
  RenderingHints.Key KEY =
      new RenderingHints.Key(0) {
        @Override
        public boolean isCompatibleValue(Object value) {
          return value instanceof Lettering;
        }
      };

  /** The transform takes the start of the baseline to the device. */
  void wrote(String text, int size, AffineTransform at);
}
