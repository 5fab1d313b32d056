package org.congruo.core.deformation.patching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.surface.PrincipalAxes;
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.Column;
import org.congruo.core.voxel.VoxelBox;
import org.congruo.core.voxel.VoxelPoints;

/**
 * The facets of consecutive voxels in one column that are measured along its axis, lowest first.
 */
record FacetRun(Column column, List<Facet> facets) {
  /**
   * A thin strip of points gets no patch if it has less than this share of the points around it. It
   * is noise that spilled across a voxel border.
   */
  private static final double MIN_STRIP_SHARE = 1 / 30.0;

  /**
   * An empty part of a patch is attributed to chance if at most this many points would be expected
   * in it.
   */
  private static final double MAX_CHANCE_GAP_POINTS = 5.0;

  /** Significance threshold for a shortfall in point count, in Poisson standard deviations. */
  private static final double COUNT_SIGMAS = 3;

  /** Share of a patch's area that may be empty just because of the spacing of scan lines. */
  private static final double GAP_BETWEEN_LINES = 0.15;

  /** Points narrower than this share of a cell are one scan line, which fixes no plane. */
  private static final double LINE_WIDTH = 0.02;

  /** Returns all runs, ordered by their columns. */
  static List<FacetRun> of(Facets all) {
    List<FacetRun> runs = new ArrayList<>();
    for (Axis axis : Axis.values()) {
      FacetRun last = null;
      for (int voxel : all.reference().table().order(axis)) {
        for (Facet facet : all.in(voxel)) {
          if (facet.axis() == axis) {
            Column column = Column.through(facet.voxel(), axis);
            if (last == null
                || !last.column.equals(column)
                || last.levelOf(facet)
                    > last.levelOf(last.facets.get(last.facets.size() - 1)) + 1) {
              last = new FacetRun(column, new ArrayList<>(2));
              runs.add(last);
            }
            last.facets.add(facet);
          }
        }
      }
    }
    return runs;
  }

  /**
   * Returns one patch for each separate surface (layer) in this run of facets, omitting clutter
   * above a smooth surface.
   *
   * @param strays whether stray points also get a patch
   */
  List<Prism> prisms(Facets all, boolean strays) {
    VoxelStore store = all.reference();
    List<Prism> prisms = new ArrayList<>(2);
    for (List<Facet> layer : Layers.of(facets, store.cell())) {
      VoxelPoints voxels = store.load(List.of(boxOf(layer, 0, 0)));
      int[] own = pointsOf(layer, voxels, all);
      if (own.length > 0 && (strays || !isStray(layer, store, voxels, own))) {
        prisms.add(prismOf(layer, all, voxels, own));
      }
    }
    return prisms.size() < 2
        ? prisms
        : prisms.stream().filter(one -> !isClutter(one, prisms)).toList();
  }

  private static boolean isClutter(Prism prism, List<Prism> layers) {
    return prism.facets().stream().noneMatch(Facet::isSmooth)
        && prism.kind() != Prism.Kind.SMOOTH
        && layers.stream()
            .anyMatch(
                other ->
                    other.kind() == Prism.Kind.SMOOTH
                        && other.footprint().contains(prism.centre()));
  }

  private long levelOf(Facet facet) {
    return facet.voxel().get(column.axis().index);
  }

  private VoxelBox boxOf(List<Facet> layer, int levels, int columns) {
    return column.box(
        levelOf(layer.get(0)) - levels, levelOf(layer.get(layer.size() - 1)) + levels, columns);
  }

  /**
   * Returns the points that belong to the layer's facets. A point belongs to the first facet of its
   * voxel whose inlier height range contains it.
   */
  private static int[] pointsOf(List<Facet> layer, VoxelPoints voxels, Facets all) {
    int[] own = new int[voxels.cloud().size()];
    int count = 0;
    for (VoxelPoints.Run run : voxels.runs()) {
      int[] rest = Ranking.range(run.from(), run.to());
      for (Facet facet : all.in(run.voxel())) {
        int[] claimed = rest;
        if (facet.size() < run.size()) {
          double[] gaps = voxels.cloud().along(facet.normal(), facet.centroid(), rest);
          claimed = facet.band().inside(rest, gaps);
          rest = facet.band().outside(rest, gaps);
        }
        if (Prism.holds(layer, facet)) {
          System.arraycopy(claimed, 0, own, count, claimed.length);
          count += claimed.length;
        }
      }
    }
    return Arrays.copyOf(own, count);
  }

  private boolean isStray(List<Facet> layer, VoxelStore store, VoxelPoints voxels, int[] own) {
    int around = store.sizeOf(boxOf(layer, 1, 1));
    return around < 3
        || (own.length < MIN_STRIP_SHARE * around
            && (own.length < ColumnSurface.MIN_POINTS
                || PrincipalAxes.of(voxels.cloud(), own).width() < LINE_WIDTH * store.cell()));
  }

  private Prism prismOf(List<Facet> layer, Facets all, VoxelPoints voxels, int[] own) {
    VoxelStore store = all.reference();
    Axis axis = column.axis();
    Facet largest = Collections.max(layer, Comparator.comparingInt(Facet::size));
    int[] sample = ColumnSurface.sample(own);
    boolean plain = layer.size() == 1 && largest.isSmooth();
    ColumnSurface surface =
        ColumnSurface.of(voxels, plain ? sample : ColumnSurface.inliers(voxels, sample));
    boolean smooth =
        plain
            || (givesTheNormal(surface, largest, voxels)
                && Coverage.isWhole(voxels.cloud(), axis, surface.points(), sample));
    surface = smooth ? surface : ColumnSurface.of(voxels, sample);
    boolean planar = smooth || givesTheNormal(surface, largest, voxels);
    Vector3 normal = plain || !planar ? largest.normal() : surface.normal();
    normal = normal.get(axis.index) < 0 ? normal.times(-1) : normal;

    double usual = own.length * lackOfPoints(layer, store);
    Footprint footprint =
        (planar ? partOf(layer, store, surface.plane().centroid(), normal) : square(store))
            .trimmedTo(
                voxels.cloud(),
                surface.points(),
                surface.plane().along(),
                Math.min(usual, sample.length * usual / own.length),
                gapByChance(usual));
    Vector3 centre = footprint.centreOn(surface.plane().centroid(), normal);
    Span relief = Span.of(voxels.cloud().along(normal, centre, surface.points()));
    return new Prism(
        column,
        levelOf(layer.get(0)),
        levelOf(layer.get(layer.size() - 1)),
        footprint,
        centre,
        normal,
        relief,
        ColumnSurface.band(relief, voxels.epoch()),
        surface.points().length < Prism.CONVINCING_POINTS ? reliefAround(layer, all, normal) : 0,
        own.length,
        smooth
            ? Prism.Kind.SMOOTH
            : planar || largest.isSmooth() ? Prism.Kind.ROUGH : largest.kind(),
        List.copyOf(layer));
  }

  /**
   * Estimates a sparse patch's unobserved relief from the surrounding sparse facets, since a few
   * points fit a plane even across a kerb.
   */
  private double reliefAround(List<Facet> layer, Facets all, Vector3 normal) {
    List<Facet> near = new ArrayList<>();
    all.reference().table().forEachIn(boxOf(layer, 1, 1), voxel -> near.addAll(all.in(voxel)));
    near.removeIf(
        facet ->
            facet.isSmooth()
                && facet.size() >= Prism.CONVINCING_POINTS
                && !Prism.holds(layer, facet));
    PrincipalAxes spread = BroadNormals.spreadOf(near);
    // Relief due to the angle between the two normals; points spread evenly over a cell have the
    // standard deviation cell / sqrt(12).
    double turned = spread.normal().cross(normal).length() * all.reference().cell() / Math.sqrt(12);
    return Math.hypot(spread.thickness(), turned);
  }

  /**
   * Returns whether the fitted normal is reliable. For a strip that is narrow, or scanned at
   * grazing incidence, the normal must also agree with the surrounding surface's normal.
   */
  private boolean givesTheNormal(ColumnSurface surface, Facet largest, VoxelPoints voxels) {
    boolean sided = largest.isSmooth() || largest.kind() == Prism.Kind.ROUGH;
    return surface.flaw() == null
        && surface.parallelism(column.axis().direction()) >= BroadNormals.MIN_ALONG_AXIS
        && ((sided && surface.parallelism(largest.normal()) > BroadNormals.CONFIRMED)
            || surface.fixesItsNormal(voxels));
  }

  /**
   * Returns the typical point count of the neighbouring columns divided by this column's point
   * count. Returns 1 unless this column has significantly fewer points. The ratio distinguishes a
   * column that is partly covered, at a scan's edge, from a column that is sparsely scanned.
   */
  private double lackOfPoints(List<Facet> layer, VoxelStore store) {
    VoxelBox box = boxOf(layer, 1, 0);
    int points = store.sizeOf(box);
    if (gapByChance(points) == GAP_BETWEEN_LINES) {
      return 1;
    }
    int axis = column.axis().index;
    double[] around = new double[9];
    int filled = 0;
    for (int i = 0; i < around.length; i++) {
      around[filled] =
          store.sizeOf(
              column
                  .shifted(i % 3 - 1, i / 3 - 1)
                  .box(box.min().get(axis), box.max().get(axis), 0));
      filled += around[filled] > 0 ? 1 : 0;
    }
    // Use the upper quartile: along a straight edge, half of the neighbours are also partly
    // covered.
    double usual = Quantiles.of(Arrays.copyOf(around, filled), 0.75);
    return usual - points > COUNT_SIGMAS * Math.sqrt(usual) ? usual / points : 1;
  }

  private Footprint square(VoxelStore store) {
    return Footprint.square(column, store.cell());
  }

  /**
   * Returns the patch's footprint, which is the column's square or a part of that square. The
   * square is clipped where a sloping plane leaves the layer's voxels, since a patch along another
   * axis covers the rest.
   */
  private Footprint partOf(List<Facet> layer, VoxelStore store, Vector3 onPlane, Vector3 normal) {
    Axis axis = column.axis();
    Footprint part = square(store);
    if (axis.dominance(normal) > 4) {
      return part;
    }
    long bottom = levelOf(layer.get(0));
    long top = levelOf(layer.get(layer.size() - 1));
    DoubleBinaryOperator level =
        (u, v) -> axis.lift(u, v, onPlane, normal).get(axis.index) / store.cell();
    if (store.sizeOf(column.at(bottom - 1)) > 0) {
      part = part.where((u, v) -> bottom - level.applyAsDouble(u, v));
    }
    if (store.sizeOf(column.at(top + 1)) > 0) {
      part = part.where((u, v) -> level.applyAsDouble(u, v) - (top + 1));
    }
    return part;
  }

  /**
   * Returns the share of a patch's area that chance or the spacing of scan lines may leave empty.
   */
  private static double gapByChance(double points) {
    return Math.max(GAP_BETWEEN_LINES, MAX_CHANCE_GAP_POINTS / points);
  }
}
