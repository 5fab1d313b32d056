package org.congruo.core.noise.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.congruo.core.NoiseKind;
import org.congruo.core.noise.EpochResiduals;
import org.congruo.core.noise.PointErrors;
import org.congruo.core.noise.PointErrors.Source;
import org.congruo.core.noise.Sequence;

/** A patch's errors separated by source, from which each {@link NoiseKind} is built. */
interface SensorNoise {
  /**
   * The errors of one patch.
   *
   * @param rest white errors from other causes, such as roughness
   */
  record Origins(
      Sequence sequence,
      Source range,
      List<Source> angles,
      List<Source> rest,
      double degreesOfFreedom) {
    PointErrors assemble(UnaryOperator<Source> forRange, UnaryOperator<Source> forAngles) {
      List<Source> sources = new ArrayList<>(List.of(forRange.apply(range)));
      angles.stream().map(forAngles).forEach(sources::add);
      sources.addAll(rest);
      return new PointErrors(sequence, sources, degreesOfFreedom);
    }

    PointErrors whole() {
      return assemble(source -> source, source -> source);
    }
  }

  Origins origins(EpochResiduals seen);

  /** Returns the errors of all origins together. */
  default PointErrors whole(EpochResiduals seen) {
    return origins(seen).whole();
  }
}
