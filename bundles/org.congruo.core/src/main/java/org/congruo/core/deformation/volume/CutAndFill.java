package org.congruo.core.deformation.volume;

import java.util.function.BinaryOperator;
import org.congruo.core.deformation.Estimate;

/** Volumes in cubic metres. Cut and fill are both positive, and net is fill less cut. */
public record CutAndFill(Estimate cut, Estimate fill, Estimate net) {
  /** Adds another site's volumes, assuming fully correlated errors. */
  CutAndFill plus(CutAndFill other) {
    BinaryOperator<Estimate> sum =
        (a, b) -> new Estimate(a.value() + b.value(), a.sigma() + b.sigma());
    return new CutAndFill(
        sum.apply(cut, other.cut), sum.apply(fill, other.fill), sum.apply(net, other.net));
  }
}
