package org.congruo.core.deformation.volume;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.work.Numbers;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * The extent and point density of an epoch on a site.
 *
 * @param hull convex, in the coordinates of the site
 * @param side the suitable grid square size; 0 for a mesh, which suits any size
 */
record SurveyedArea(Geometry hull, double side, long points) {
  /**
   * Target points per square: enough to separate ground from objects, and to leave few squares
   * empty.
   */
  private static final double POINTS_PER_SQUARE = 8;

  private static final int STRIPS = 4096;

  /**
   * Number of strips from which the convex hull is built if the points were already clipped around
   * an outline. A coarse hull is enough in that case.
   */
  private static final int COARSE_STRIPS = 16;

  private static final int MAX_SAMPLED = 1 << 15;
  private static final int ROUNDS = 4;

  /**
   * Grid square size, in pixels, for a raster with rotated or non-square pixels. Squares one pixel
   * wide could remain empty.
   */
  private static final double OBLIQUE_PIXEL = 1.5;

  static SurveyedArea of(Terrain terrain, Site site, Progress progress) {
    if (terrain.form() instanceof EpochForm.Triangles own) {
      return new SurveyedArea(
          hullOf(site.project(own.mesh().vertices()).points().stream().map(Flat.PLAN::project)),
          0,
          0);
    }
    Tally tally = new Tally(terrain, site);
    terrain
        .epoch()
        .forEach(
            "Outlining " + terrain.epoch().name(),
            progress,
            (chunk, first) -> tally.add(site.project(chunk)));
    if (terrain.form() instanceof EpochForm.Pixels pixels) {
      return new SurveyedArea(
          tally.hull(pixels.size() / 2),
          pixels.size() * (pixels.square() ? 1 : OBLIQUE_PIXEL),
          tally.points);
    }
    Geometry hull = tally.hull(0);
    return new SurveyedArea(hull, tally.side(hull), tally.points);
  }

  private static Geometry hullOf(Stream<Coordinate> places) {
    return new ConvexHull(places.toArray(Coordinate[]::new), Flat.GEOMETRY).getConvexHull();
  }

  /** Collects the bounding box of each thin strip, and a random sample of all points. */
  private static final class Tally {
    private final Site site;
    private final Envelope window;
    private final Envelope[] strips;
    private final double[] u = new double[MAX_SAMPLED];
    private final double[] v = new double[MAX_SAMPLED];
    private final SplittableRandom random = new SplittableRandom(1);
    private final double south;
    private final double perStrip;
    private double share = 1;
    private int sampled;
    private long points;

    Tally(Terrain terrain, Site site) {
      this.site = site;
      Envelope box =
          site.box()
              .intersection(
                  site.flat().boxAround(terrain.epoch().points().bounds()).getEnvelopeInternal());
      south = box.getMinY();
      strips = new Envelope[terrain.points() == Terrain.Points.CUT_OUT ? COARSE_STRIPS : STRIPS];
      perStrip = strips.length / box.getHeight();
      window = site.box();
      Arrays.setAll(strips, strip -> new Envelope());
    }

    void add(PointCloud chunk) {
      double[] x = chunk.x();
      double[] y = chunk.y();
      for (int i = 0; i < x.length; i++) {
        if (window.contains(x[i], y[i]) && Math.abs(chunk.z()[i]) <= site.depth()) {
          points++;
          strips[Math.max(0, Math.min(strips.length - 1, (int) ((y[i] - south) * perStrip)))]
              .expandToInclude(x[i], y[i]);
          if (random.nextDouble() < share) {
            sample(x[i], y[i]);
          }
        }
      }
    }

    private void sample(double x, double y) {
      u[sampled] = x;
      v[sampled++] = y;
      if (sampled == MAX_SAMPLED) {
        share /= 2;
        sampled = 0;
        for (int i = 0; i < MAX_SAMPLED; i++) {
          u[sampled] = u[i];
          v[sampled] = v[i];
          sampled += random.nextBoolean() ? 1 : 0;
        }
      }
    }

    Geometry hull(double margin) {
      return hullOf(
          Arrays.stream(strips)
              .filter(strip -> !strip.isNull())
              .flatMap(
                  strip -> {
                    Envelope wider = strip.copy();
                    wider.expandBy(margin);
                    return Arrays.stream(Flat.GEOMETRY.toGeometry(wider).getCoordinates());
                  }));
    }

    /**
     * Returns the square size from the median count per square, so that dense points near a tripod
     * do not dominate.
     */
    double side(Geometry hull) {
      double side = Math.sqrt(hull.getArea() * POINTS_PER_SQUARE / sampled);
      if (!(side > 0)) {
        return 0;
      }
      for (int round = 0; round < ROUNDS; round++) {
        side *= Math.sqrt(POINTS_PER_SQUARE / medianCount(side));
      }
      return Numbers.roundUp(side * Math.sqrt(share));
    }

    private double medianCount(double side) {
      long[] squares = new long[sampled];
      Arrays.setAll(
          squares, i -> (Voxel.step(u[i], side) << Integer.SIZE) + Voxel.step(v[i], side));
      Arrays.sort(squares);
      DoubleStream.Builder counts = DoubleStream.builder();
      for (int from = 0, to = 1; to <= sampled; to++) {
        if (to == sampled || squares[to] != squares[from]) {
          counts.add(to - from);
          from = to;
        }
      }
      return Quantiles.median(counts.build().toArray());
    }
  }
}
