package org.congruo.render.chart;

import org.jfree.chart.axis.LogAxis;
import org.jfree.data.Range;

/**
 * A logarithmic axis whose range includes at least two powers of ten, since only powers of ten get
 * labels.
 */
final class DecadeAxis extends LogAxis {
  private static final long serialVersionUID = 1;

  DecadeAxis(String label) {
    super(label);
  }

  @Override
  protected void autoAdjustRange() {
    super.autoAdjustRange();
    double low = Math.log10(getLowerBound());
    double high = Math.log10(getUpperBound());
    if (Math.floor(high) <= Math.ceil(low)) {
      // Extend the range a little beyond the enclosing powers of ten, so that both labels fit.
      Range decades =
          new Range(0.8 * Math.pow(10, Math.floor(low)), 1.25 * Math.pow(10, Math.ceil(high)));
      setRange(decades, false, false);
    }
  }
}
