package org.congruo.core.deformation.survey;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.congruo.core.adjustment.Quantiles;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.cloud.PointCloud;

/** Finds the areas in which neighbouring patches moved the same way, and so may not be stable. */
public final class CoherentAreas {
  private static final int NEIGHBOURS = 13;
  private static final double LIMIT = 1.96;

  private CoherentAreas() {}

  /** Returns the numbers of the patches in such areas, and of their neighbours. */
  public static BitSet of(List<Residual> patches, SurveyError error) {
    double[] values = patches.stream().mapToDouble(one -> one.standardised(error)).toArray();
    PlaceIndex index = new PlaceIndex(patches.stream().map(one -> one.patch().centre()).toList());
    BitSet coherent = new BitSet();
    for (Residual one : patches) {
      int[] near = index.nearest(one.patch().centre(), NEIGHBOURS);
      if (Math.abs(Quantiles.median(PointCloud.pick(values, near))) > LIMIT) {
        Arrays.stream(near).forEach(coherent::set);
      }
    }
    return coherent;
  }
}
