package org.congruo.core.deformation.volume;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.store.PointStore;
import org.congruo.core.voxel.SquareGrid;

/**
 * The points of a scan or a terrain model, sorted into bands of grid rows, so that a site larger
 * than the heap can be gridded band by band.
 */
final class BandedPoints implements Heights.Surface {
  /**
   * Extra rows on each side of a band: one for a square's neighbours, and one more for filling
   * empty squares.
   */
  private static final int MARGIN = 2;

  private final Bands bands;
  private final boolean scan;
  private final boolean bare;
  private final double resolution;
  private final List<PointStore> stores;

  BandedPoints(Terrain terrain, Site site, Bands bands, Progress progress) {
    this.bands = bands;
    scan = terrain.form() instanceof EpochForm.Scan;
    bare = terrain.points() != Terrain.Points.RAW;
    resolution = terrain.epoch().resolution();
    stores =
        Stream.generate(() -> new PointStore(terrain.epoch().points().spillSpace()))
            .limit(bands.count())
            .toList();
    terrain
        .epoch()
        .forEach(
            "Sorting " + terrain.epoch().name(),
            progress,
            (chunk, first) -> add(site.project(chunk), site.depth()));
  }

  @Override
  public Heights in(int band) {
    SquareGrid part = bands.part(band, MARGIN);
    return new GroundHeights(SquarePoints.of(stores.get(band), part), scan, bare, resolution)
        .measure()
        .between(MARGIN * part.columns(), part.size() - MARGIN * part.columns());
  }

  @Override
  public void close() {
    stores.forEach(PointStore::close);
  }

  private void add(PointCloud chunk, double depth) {
    SquareGrid grid = bands.grid();
    IntStream.Builder[] members = new IntStream.Builder[stores.size()];
    Arrays.setAll(members, band -> IntStream.builder());
    for (int i = 0; i < chunk.size(); i++) {
      double column = (chunk.x()[i] - grid.west()) / grid.side();
      double row = (chunk.y()[i] - grid.south()) / grid.side();
      if (column >= 0
          && column < grid.columns()
          && row >= 0
          && row < grid.rows()
          && Math.abs(chunk.z()[i]) <= depth) {
        int last = Math.min(members.length - 1, (int) (row + MARGIN) / bands.rowsEach());
        for (int band = (int) Math.max(0, row - MARGIN) / bands.rowsEach(); band <= last; band++) {
          members[band].add(i);
        }
      }
    }
    for (int band = 0; band < members.length; band++) {
      stores.get(band).accept(chunk.select(members[band].build().toArray()));
    }
  }
}
