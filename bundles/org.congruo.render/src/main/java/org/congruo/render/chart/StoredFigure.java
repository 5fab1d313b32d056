package org.congruo.render.chart;

import java.util.Objects;
import org.congruo.render.picture.Png;
import org.jspecify.annotations.Nullable;

/** A figure of a report as a value that can be kept: a chart, or else a picture. */
public record StoredFigure(String caption, Chart.@Nullable Model chart, byte @Nullable [] png) {
  public Figure toFigure() {
    return new Figure(
        caption,
        (width, height, density) ->
            chart != null
                ? Chart.of(chart).toImage(width, height, density)
                : Png.fitted(
                    Png.read(Objects.requireNonNull(png)),
                    width * density,
                    height * density,
                    density));
  }
}
