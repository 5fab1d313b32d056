package org.congruo.render.chart;

import java.util.Objects;
import org.congruo.render.picture.Png;
import org.jspecify.annotations.Nullable;

/** A report figure in storable form: a chart or a picture. */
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
