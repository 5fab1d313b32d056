package org.congruo.analysis.map;

import org.congruo.core.Keyword;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.TestRule;
import org.congruo.render.map.Palette;
import org.jspecify.annotations.Nullable;

/**
 * The display settings of a stored comparison. Changing them needs no recomputation from the
 * points.
 *
 * @param epoch the later epoch shown, from 1
 * @param range the largest distance of the colour scale in metres; null to take it from the data
 */
public record ResultStyle(
    int epoch,
    Quantity quantity,
    double alpha,
    Correction correction,
    @Nullable Double range,
    Palette palette) {
  /** Uses the default palette if none is given. Views saved by older releases have no palette. */
  public ResultStyle {
    palette = palette == null ? Palette.BLUE_RED : palette;
  }

  public ResultStyle(
      int epoch, Quantity quantity, double alpha, Correction correction, @Nullable Double range) {
    this(epoch, quantity, alpha, correction, range, Palette.BLUE_RED);
  }

  /** What the colours stand for. */
  public enum Quantity implements Keyword {
    DISTANCE("Significant movement"),
    VELOCITY("Significant velocity"),
    DETECTABLE("Detectable movement"),
    TOLERANCE("In or out of tolerance"),
    ALL("All distances"),
    VERDICT("Verdicts");

    private final String title;

    Quantity(String title) {
      this.title = title;
    }

    public String title() {
      return title;
    }
  }

  /** Returns the default style: the last epoch, with its original test settings. */
  public static ResultStyle of(DeformationLayer layer) {
    return new ResultStyle(
        layer.laterEpochs(),
        Quantity.DISTANCE,
        layer.rule().alpha(),
        layer.rule().correction(),
        null);
  }

  public ResultStyle inEpoch(int number) {
    return new ResultStyle(number, quantity, alpha, correction, range, palette);
  }

  public ResultStyle in(Palette colours) {
    return new ResultStyle(epoch, quantity, alpha, correction, range, colours);
  }

  TestRule ruleFor(DeformationLayer layer) {
    return new TestRule(layer.rule().test(), alpha, correction);
  }
}
