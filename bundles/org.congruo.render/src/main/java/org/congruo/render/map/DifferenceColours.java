package org.congruo.render.map;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.style.LegendEntry;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.work.Numbers;

/**
 * The colour classes of cut and fill. Cut is red and fill is blue, like loss and gain in a
 * comparison.
 */
public final class DifferenceColours {
  private static final int SAMPLE = 50_000;

  /** Minimum class width, in metres. */
  private static final double MIN_STEP = 1e-4;

  /**
   * If the classes are at least this many metres wide, the legend is labelled in metres instead of
   * millimetres.
   */
  private static final double MIN_STEP_IN_METRES = 0.1;

  private final double step;

  /** Derives round class limits from differences in metres, ignoring NaN and the largest 1%. */
  public DifferenceColours(int count, IntToDoubleFunction values) {
    double[] sizes =
        Arrays.stream(Sampling.scattered(count, SAMPLE))
            .mapToDouble(values)
            .filter(Double::isFinite)
            .map(Math::abs)
            .toArray();
    step =
        Numbers.roundUp(
            Math.max(MIN_STEP, sizes.length == 0 ? 0 : Quantiles.of(sizes, 0.99) / Palette.SHADES));
  }

  /**
   * Returns a map layer for a raster of height differences. Differences below a tenth of the class
   * width are grey.
   */
  public static PictureLayer layer(float[] values, int width, List<Vector3> mesh) {
    DifferenceColours colours = new DifferenceColours(values.length, i -> values[i]);
    double least = colours.step / 10;
    BufferedImage picture =
        new BufferedImage(width, values.length / width, BufferedImage.TYPE_INT_ARGB);
    for (int i = 0; i < values.length; i++) {
      picture.setRGB(
          i % width,
          i / width,
          Float.isNaN(values[i]) ? 0 : colours.argb(values[i], Math.abs(values[i]) > least));
    }
    List<MapLayer.Swatch> legend = colours.legend();
    legend.add(new MapLayer.Swatch("Within " + Numbers.length(least), ColourScale.GREY));
    return new PictureLayer(picture, mesh, legend, values);
  }

  int argb(double difference, boolean coloured) {
    int rank = (int) Math.min(Palette.SHADES - 1, Math.abs(difference) / step);
    return Relief.OPAQUE
        | (coloured ? Palette.BLUE_RED.shade(difference > 0, rank) : ColourScale.GREY);
  }

  /**
   * Returns the legend classes in ascending order. The grey class covers differences of up to about
   * {@code grey} metres on either side of zero. That limit is capped at half a class width.
   */
  public List<LegendEntry> classes(String gain, String loss, double grey) {
    double within = Math.min(step / 2, Numbers.roundUp(Math.max(grey, step / 100)));
    List<MapLayer.Swatch> swatches = legend(gain, loss);
    List<LegendEntry> classes =
        new ArrayList<>(
            List.of(
                new LegendEntry(
                    "Within " + Numbers.length(within),
                    Verdict.NOT_SIGNIFICANT,
                    -within,
                    within,
                    ColourScale.GREY,
                    false)));
    for (int rank = 0; rank < Palette.SHADES; rank++) {
      double inner = Math.max(within, rank * step);
      double outer = rank == Palette.SHADES - 1 ? Double.POSITIVE_INFINITY : (rank + 1) * step;
      MapLayer.Swatch up = swatches.get(Palette.SHADES - 1 - rank);
      MapLayer.Swatch down = swatches.get(Palette.SHADES + rank);
      classes.add(new LegendEntry(up.label(), Verdict.POSITIVE, inner, outer, up.rgb(), false));
      classes.add(
          0, new LegendEntry(down.label(), Verdict.NEGATIVE, -outer, -inner, down.rgb(), false));
    }
    return classes;
  }

  List<MapLayer.Swatch> legend() {
    return legend("Fill", "Cut");
  }

  /** Returns the legend, with the given labels for the two signs. */
  List<MapLayer.Swatch> legend(String gain, String loss) {
    List<MapLayer.Swatch> swatches = new ArrayList<>();
    boolean inMetres = step >= MIN_STEP_IN_METRES;
    double unit = inMetres ? step : 1000 * step;
    for (int rank = 0; rank < Palette.SHADES; rank++) {
      String range =
          (rank == Palette.SHADES - 1
                  ? "beyond " + Numbers.significant(rank * unit, 3)
                  : Numbers.significant(rank * unit, 3)
                      + " to "
                      + Numbers.significant((rank + 1) * unit, 3))
              + (inMetres ? " m" : " mm");
      swatches.add(0, new MapLayer.Swatch(gain + " " + range, Palette.BLUE_RED.shade(true, rank)));
      swatches.add(new MapLayer.Swatch(loss + " " + range, Palette.BLUE_RED.shade(false, rank)));
    }
    return swatches;
  }
}
