package org.congruo.core.deformation.volume;

import java.util.Arrays;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Mesh;
import org.congruo.core.cloud.Span;
import org.congruo.core.voxel.SquareGrid;

/** The heights of a mesh's uppermost surface, averaged over several samples per grid square. */
final class MeshHeights implements Heights.Surface {
  private static final int MAX_SAMPLES_PER_SIDE = 6;
  private static final double USUAL_PLACES = 1 << 22;

  /** Tolerance on barycentric coordinates, so that a point on an edge belongs to both triangles. */
  private static final double MIN_BARYCENTRIC = -1e-9;

  private final Mesh mesh;
  private final Bands bands;
  private final double depth;
  private final int places;

  MeshHeights(Mesh mesh, Site site, Bands bands) {
    this.mesh = new Mesh(site.project(mesh.vertices()), mesh.corners());
    this.bands = bands;
    depth = site.depth();
    places =
        (int)
            Math.max(
                1,
                Math.min(
                    MAX_SAMPLES_PER_SIDE,
                    Math.sqrt(USUAL_PLACES / bands.grid().columns() / bands.grid().rows())));
  }

  @Override
  public Heights in(int band) {
    SquareGrid part = bands.part(band, 0);
    SquareGrid fine =
        new SquareGrid(
            part.west(),
            part.south(),
            part.side() / places,
            part.columns() * places,
            part.rows() * places);
    double[] tops = new double[fine.size()];
    Arrays.fill(tops, Double.NaN);
    double[] atMiddles = new double[fine.size()];
    for (int triangle = 0; triangle < mesh.triangles(); triangle++) {
      paint(triangle, fine, tops, atMiddles);
    }
    Heights heights = Heights.level(part.size(), 0);
    int[] counts = new int[part.size()];
    double[] centred = new double[part.size()];
    for (int place = 0; place < tops.length; place++) {
      if (!Double.isNaN(tops[place])) {
        int square =
            place / fine.columns() / places * part.columns() + place % fine.columns() / places;
        heights.values()[square] += tops[place];
        centred[square] += atMiddles[place];
        counts[square]++;
      }
    }
    // For a partly covered square, use heights extrapolated to its centre, to avoid a slope bias.
    Arrays.setAll(
        heights.values(),
        square ->
            counts[square] == places * places
                ? heights.values()[square] / counts[square]
                : 2 * counts[square] >= places * places
                    ? centred[square] / counts[square]
                    : Double.NaN);
    return heights;
  }

  /**
   * Rasterises a triangle. Also stores, per sample, the triangle's height at the centre of the
   * square.
   */
  private void paint(int triangle, SquareGrid fine, double[] tops, double[] atMiddles) {
    Vector3 a = mesh.corner(triangle, 0);
    Vector3 toB = mesh.corner(triangle, 1).minus(a);
    Vector3 toC = mesh.corner(triangle, 2).minus(a);
    Vector3 normal = toB.cross(toC);
    double twiceArea = normal.z();
    Span rows = reach(a.y() - fine.south(), toB.y(), toC.y(), fine.side(), fine.rows());
    Span columns = reach(a.x() - fine.west(), toB.x(), toC.x(), fine.side(), fine.columns());
    for (int row = (int) rows.from(); row <= rows.to() && twiceArea != 0; row++) {
      double y = fine.south() + (row + 0.5) * fine.side() - a.y();
      for (int column = (int) columns.from(); column <= columns.to(); column++) {
        double x = fine.west() + (column + 0.5) * fine.side() - a.x();
        double b = (x * toC.y() - y * toC.x()) / twiceArea;
        double c = (y * toB.x() - x * toB.y()) / twiceArea;
        double height = a.z() + b * toB.z() + c * toC.z();
        int place = row * fine.columns() + column;
        if (b >= MIN_BARYCENTRIC
            && c >= MIN_BARYCENTRIC
            && 1 - b - c >= MIN_BARYCENTRIC
            && Math.abs(height) <= depth
            && !(tops[place] > height)) {
          tops[place] = height;
          atMiddles[place] =
              height
                  + fine.side()
                      * (normal.x() * (column % places - (places - 1) / 2.0)
                          + normal.y() * (row % places - (places - 1) / 2.0))
                      / twiceArea;
        }
      }
    }
  }

  private static Span reach(double start, double first, double second, double side, int count) {
    return new Span(
        Math.max(0, Math.floor((start + Math.min(0, Math.min(first, second))) / side)),
        Math.min(count - 1, (start + Math.max(0, Math.max(first, second))) / side));
  }
}
