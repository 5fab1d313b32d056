package org.congruo.analysis.internal.pipeline;

import java.util.List;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.internal.stable.Places;
import org.congruo.core.NoiseKind;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.comparison.ComparisonPlan;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.io.vector.NamedFace;

/** Builds comparison settings for tests, with cells of 1 m and hence grid squares of 8 m. */
final class Surveys {
  static final Places ANYWHERE = new Places(List.of(), List.of(), List.of(), null);

  private Surveys() {}

  static Survey of(Places places, double maxDistance) {
    return new Survey(
        List.of("before", "after"),
        new ComparisonPlan(1, maxDistance, 0, TestRule.DEFAULT),
        NoiseSettings.DEFAULT.withModel(NoiseKind.DIAGONAL),
        NoiseModel.Request.of(NoiseKind.DIAGONAL, null),
        places,
        null,
        false,
        false,
        new Survey.Scans(false, false));
  }

  static Survey of(Places places) {
    return of(places, Double.POSITIVE_INFINITY);
  }

  static Places.Stable stableIn(NamedFace... polygons) {
    return new Places.Stable(false, List.of(polygons), false, List.of(), null, false, "stable");
  }
}
