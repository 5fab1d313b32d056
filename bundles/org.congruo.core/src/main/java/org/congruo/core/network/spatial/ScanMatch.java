package org.congruo.core.network.spatial;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.QuadraticFormTest;
import org.congruo.core.deformation.PatchResult;
import org.ejml.simple.SimpleMatrix;

/**
 * Compares a network point's movement with the movement of the nearest laser-scanned patch. Both
 * movements are along the patch's normal, and are NaN if they cannot be compared.
 *
 * @param gap the distance from the point to the patch's centre, in metres
 * @param sigma the standard deviation of the difference between the two movements
 * @param verdict "agrees", "differs" or "untestable"
 */
public record ScanMatch(
    int epoch, String id, double gap, double prism, double scan, double sigma, String verdict) {
  /** Maximum distance from a network point to the patch it is compared with, in patch widths. */
  private static final double MAX_PATCH_DISTANCE = 2;

  /**
   * A point is untestable if the patch's unit normal has a component above this along an axis that
   * the network does not measure.
   */
  private static final double MAX_UNMEASURED = 0.1;

  /**
   * Compares all points of an epoch with the patches. Alpha is the probability of any false alarm.
   */
  public static List<ScanMatch> of(
      NetworkEpochs epochs, int epoch, List<PatchResult> patches, double cell, double alpha) {
    List<Movements.Moved> points = epochs.later().get(epoch - 1).points();
    double critical =
        Math.sqrt(
            new QuadraticFormTest(1, Double.POSITIVE_INFINITY)
                .criticalValue(alpha / Math.max(1, points.size())));
    return points.stream()
        .map(
            point -> {
              String id = epochs.first().network().idOf(point.point());
              Vector3 place = epochs.first().placeOf(point.point());
              ToDoubleFunction<PatchResult> gap =
                  row ->
                      Mark.orElse(place, row.patch().centre()).minus(row.patch().centre()).length();
              return patches.stream()
                  .filter(row -> row.measurement() != null && !Double.isNaN(place.x()))
                  .min(Comparator.comparingDouble(gap))
                  .filter(
                      row ->
                          gap.applyAsDouble(row) <= MAX_PATCH_DISTANCE * cell
                              && point.dimensions() > 0
                              && IntStream.range(0, 3)
                                  .noneMatch(
                                      axis ->
                                          Double.isNaN(point.movement().get(axis))
                                              && Math.abs(row.patch().normal().get(axis))
                                                  > MAX_UNMEASURED))
                  .map(
                      row -> {
                        SimpleMatrix normal = new SimpleMatrix(row.patch().normal().toArray());
                        double along =
                            NetworkDrawing.known(point.movement()).dot(row.patch().normal());
                        double sigma =
                            Math.sqrt(
                                normal.dot(point.covariance().mult(normal))
                                    + Math.pow(
                                        Objects.requireNonNull(row.measurement()).sigma(), 2));
                        return new ScanMatch(
                            epoch,
                            id,
                            gap.applyAsDouble(row),
                            along,
                            row.distance(),
                            sigma,
                            Math.abs(row.distance() - along) > critical * sigma
                                ? "differs"
                                : "agrees");
                      })
                  .orElse(
                      new ScanMatch(
                          epoch, id, Double.NaN, Double.NaN, Double.NaN, Double.NaN, "untestable"));
            })
        .toList();
  }

  public boolean isTested() {
    return !Double.isNaN(sigma);
  }
}
