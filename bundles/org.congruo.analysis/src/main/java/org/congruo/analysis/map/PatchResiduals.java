package org.congruo.analysis.map;

import java.util.Arrays;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.deformation.zone.Zone;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.surface.PrincipalAxes;
import org.congruo.core.surface.RobustSurface;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;
import org.congruo.render.chart.Chart;
import org.congruo.render.chart.Figure;
import org.congruo.render.map.Sense;

/** Re-reads the points of one patch, and plots their residuals. */
public final class PatchResiduals {
  private static final int MAX_SHOWN_POINTS = 3000;

  private PatchResiduals() {}

  /**
   * Returns a chart of one patch's residuals in the reference and in the later epoch. Throws {@link
   * BadInputException} if the epochs' files can no longer be found.
   */
  public static Figure of(StoredResult result, PatchResult row, Progress progress) {
    Patch patch = row.patch();
    Flat flat = Flat.across(patch.centre(), patch.normal());
    Chart chart = Chart.linear("Across the patch (m)", Sense.of(patch.normal()).axis("mm"));
    StringJoiner scatter =
        new StringJoiner(" and ", "Residuals: scatter ", "").setEmptyValue("Residuals");
    for (int epoch : new int[] {0, row.epoch()}) {
      double level = epoch == 0 || row.measurement() == null ? 0 : row.distance();
      PointCloud points =
          pointsOf(result, epoch, patch, level, Stages.item(progress, epoch == 0 ? 0 : 1, 2));
      int[] all = IntStream.range(0, points.size()).toArray();
      int[] surface =
          row.measurement() == null || all.length < 6
              ? all
              : new RobustSurface(points, 0.1 * result.layer().cell(), 0).find(all, all);
      int[] shown =
          Arrays.stream(Sampling.scattered(surface.length, MAX_SHOWN_POINTS))
              .map(i -> surface[i])
              .toArray();
      chart.dots(
          result.layer().epochNames().get(epoch),
          epoch == 0 ? Chart.GREY : Chart.BLUE,
          points.along(flat.u(), patch.centre(), shown),
          Arrays.stream(points.along(patch.normal(), patch.centre(), shown))
              .map(metres -> 1000 * metres)
              .toArray());
      if (surface.length > 3) {
        scatter.add(Numbers.length(PrincipalAxes.of(points, surface).thickness()));
      }
    }
    return new Figure(scatter.toString(), chart::toImage);
  }

  private static PointCloud pointsOf(
      StoredResult result, int epoch, Patch patch, double level, Progress progress) {

    Zone zone = new Zone("", patch.face());
    Vector3 middle = patch.centre().plus(patch.normal().times(level));
    return PointCloud.of(
        ResultSources.epochOf(result, epoch)
            .points(
                point ->
                    Math.abs(point.minus(middle).dot(patch.normal())) < result.layer().cell() / 2
                        && zone.covers(point),
                progress));
  }
}
