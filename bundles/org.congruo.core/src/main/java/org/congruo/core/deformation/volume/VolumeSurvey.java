package org.congruo.core.deformation.volume;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.store.SpillSpace;
import org.congruo.core.voxel.SquareGrid;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Measures the volumes between a base surface and each epoch of one site, all on one grid. Close it
 * to free the sorted points.
 */
public final class VolumeSurvey implements AutoCloseable {
  /**
   * A grid may always have this many squares; a larger grid is allowed only if there are enough
   * points. Long or scattered surveys need this allowance, since most of their squares are empty.
   */
  static final long USUAL_SQUARES = 1 << 23;

  private static final int SQUARES_PER_POINT = 8;
  private static final long MAX_SQUARES = 1L << 30;

  /** Grid size, in squares, when only meshes are compared. */
  private static final double MESH_SQUARES = 250_000;

  private final Site site;
  private final Base base;
  private final List<Terrain> epochs;
  private final Workers workers;
  private final List<Geometry> outlines = new ArrayList<>();
  private final List<Double> shares = new ArrayList<>();
  private final Bands bands;
  private Heights.@Nullable Surface reference;
  private boolean coarsened;

  /**
   * Lays out the grid.
   *
   * @param side the square size in metres, or null to choose it from the data
   */
  public VolumeSurvey(
      Site site,
      Base base,
      List<Terrain> epochs,
      @Nullable Double side,
      Workers workers,
      Progress progress) {
    this.site = site;
    this.base = base;
    this.epochs = epochs;
    this.workers = workers;
    List<Terrain> all = new ArrayList<>(epochs);
    if (base instanceof Base.Reference own) {
      all.add(own.terrain());
    }
    Progress still = Stages.weightless(progress);
    List<SurveyedArea> extents =
        workers.map(all, terrain -> SurveyedArea.of(terrain, site, still), "Outlining", progress);
    Envelope box = new Envelope();
    for (SurveyedArea extent : extents.subList(0, epochs.size())) {
      Geometry ofBase =
          extents.get(all.size() > epochs.size() ? epochs.size() : outlines.size()).hull();
      Geometry shared = common(extent.hull(), ofBase);
      shares.add(shared.getArea() / Math.max(ofBase.getArea(), extent.hull().getArea()));
      outlines.add(Site.without(shared, site.excluded()));
      box.expandToInclude(outlines.get(outlines.size() - 1).getEnvelopeInternal());
    }
    Envelope needed = site.box().intersection(box);
    bands =
        Bands.of(
            gridOver(needed.getArea() > 0 ? needed : new Envelope(0, 1, 0, 1), all, extents, side));
  }

  /** Returns the convex outline of the ground that each epoch shares with the base. */
  public List<Geometry> outlines() {
    return outlines;
  }

  /** Returns, per epoch, its overlap with the base as a share of the larger of the two outlines. */
  public List<Double> sharedParts() {
    return shares;
  }

  /** Returns whether the squares had to be enlarged to keep the grid within its size limit. */
  public boolean isCoarsened() {
    return coarsened;
  }

  /** Measures one epoch's volumes. The caller must close the result's {@link Differences}. */
  public SiteVolumes measure(int epoch, Judging judging, Progress progress) {
    Geometry outline = outlines.get(epoch);
    List<Geometry> grounds =
        site.areas().isEmpty()
            ? List.of(outline)
            : site.areas().stream().map(area -> common(area.polygon(), outline)).toList();
    Terrain later = epochs.get(epoch);
    Stages stages = new Stages(progress);
    Progress sorting = stages.add(6);
    Progress fittingRim = stages.add(4);
    Progress differencing = stages.add(7);
    Progress summing = stages.add(3);
    Progress minor = Stages.weightless(sorting);
    List<Heights.Surface> surfaces =
        workers.map(
            2, i -> i == 0 ? surfaceOf(later, minor) : fixedBase(minor), "Sorting", sorting);
    try (Heights.Surface surface = surfaces.get(0)) {
      RimBase rim =
          base instanceof Base.Rim
              ? new RimBase(grounds, surface, bands, workers, fittingRim)
              : null;
      Differences differences =
          new Differences(
              bands,
              rim != null ? rim : surfaces.get(1),
              surface,
              later.epoch().points().spillSpace(),
              workers,
              differencing);
      summing.step("Summing", 0);
      return sum(differences, grounds, rim, judging, isModel(later), summing);
    }
  }

  /**
   * Returns the first epoch's net volume against the base within a polygon, with all gaps
   * interpolated.
   */
  LocalVolume within(Geometry polygon, Judging judging) {
    List<List<Heights>> both =
        workers.map(
            2,
            i -> {
              try (Heights.Surface surface =
                  i == 0 ? fixedBase(Progress.NONE) : surfaceOf(epochs.get(0), Progress.NONE)) {
                return IntStream.range(0, bands.count()).mapToObj(surface::in).toList();
              }
            },
            "",
            Progress.NONE);
    List<Heights> before = both.get(0);
    List<Heights> after = both.get(1);
    BitSet steps = new BitSet();
    for (int band = 0; band < bands.count(); band++) {
      int first = band * bands.rowsEach();
      int columns = bands.grid().columns();
      Heights.sharedSteps(before.get(band), after.get(band), bands.part(band, 0))
          .forEach(square -> steps.set(bands.blockOf(square % columns, first + square / columns)));
    }
    Differences differences =
        new Differences(bands, before::get, after::get, SpillSpace.HEAP, workers, Progress.NONE);
    return new VolumeSums(differences, site, polygon, judging, Bridging.ALL)
        .netOver(polygon, steps);
  }

  @Override
  public void close() {
    if (reference != null) {
      reference.close();
    }
  }

  private SiteVolumes sum(
      Differences differences,
      List<Geometry> grounds,
      @Nullable RimBase rim,
      Judging judging,
      boolean models,
      Progress progress) {
    Geometry all = OverlayNGRobust.union(grounds);
    VolumeSums sums =
        new VolumeSums(
            differences,
            site,
            all,
            judging,
            !models ? Bridging.NARROW : site.areas().isEmpty() ? Bridging.NONE : Bridging.ENCLOSED);
    List<Optional<RimSurface>> rims =
        IntStream.range(0, grounds.size())
            .mapToObj(i -> rim == null ? Optional.<RimSurface>empty() : rim.under(i))
            .toList();
    IntToDoubleFunction baseSigma = i -> rims.get(i).map(RimSurface::sigma).orElse(0.0);
    List<AreaVolume> areas =
        workers.map(
            site.areas().size(),
            i -> {
              Site.Area area = site.areas().get(i);
              boolean baseless = rim != null && rims.get(i).isEmpty();
              return sums.over(
                  area.name(),
                  Site.without(area.polygon(), site.excluded()).getArea(),
                  baseless ? Flat.GEOMETRY.createPolygon() : grounds.get(i),
                  baseSigma.applyAsDouble(i));
            },
            "Summing",
            progress);
    // Each polygon has a separately fitted base surface, so their errors are independent.
    double ofBases =
        Math.sqrt(
            IntStream.range(0, grounds.size())
                .mapToDouble(
                    i -> Math.pow(baseSigma.applyAsDouble(i) * grounds.get(i).getArea(), 2))
                .sum());
    AreaVolume total =
        areas.size() == 1
            ? areas.get(0)
            : sums.over(
                "",
                areas.isEmpty()
                    ? Double.NaN
                    : Site.without(
                            OverlayNGRobust.union(
                                site.areas().stream().map(Site.Area::polygon).toList()),
                            site.excluded())
                        .getArea(),
                all,
                ofBases == 0 ? 0 : ofBases / all.getArea());
    return new SiteVolumes(
        areas,
        total,
        sums.agreement(),
        rim == null
            ? List.of()
            : IntStream.range(0, rims.size())
                .mapToObj(
                    i ->
                        new SiteVolumes.Rim(
                            rims.get(i).map(RimSurface::seenShare).orElse(0.0),
                            rim.outwardSlope(i)))
                .toList(),
        sums.map(),
        differences);
  }

  /** Returns whether neither surface is a scan, in which case missing pixels are deliberate. */
  private boolean isModel(Terrain later) {
    return !(later.form() instanceof EpochForm.Scan)
        && !(base instanceof Base.Reference own && own.terrain().form() instanceof EpochForm.Scan);
  }

  private Heights.Surface fixedBase(Progress progress) {
    if (reference == null) {
      reference =
          base instanceof Base.Reference own
              ? surfaceOf(own.terrain(), progress)
              : band ->
                  Heights.level(
                      bands.part(band, 0).size(),
                      base instanceof Base.Level level ? level.height() : Double.NaN);
    }
    return reference;
  }

  private Heights.Surface surfaceOf(Terrain terrain, Progress progress) {
    return terrain.form() instanceof EpochForm.Triangles own
        ? new MeshHeights(own.mesh(), site, bands)
        : new BandedPoints(terrain, site, bands, progress);
  }

  private static Geometry common(Geometry first, Geometry second) {
    Geometry both =
        first.getArea() > 0 && second.getArea() > 0
            ? OverlayNGRobust.overlay(first, second, OverlayNG.INTERSECTION)
            : Flat.GEOMETRY.createPolygon();
    return both.getDimension() == 2 ? both.buffer(0) : Flat.GEOMETRY.createPolygon();
  }

  /**
   * Returns the grid over a box. Its squares are aligned with the coarsest terrain model's pixels,
   * so that rasters on one grid are subtracted pixel by pixel.
   */
  private SquareGrid gridOver(
      Envelope box, List<Terrain> all, List<SurveyedArea> extents, @Nullable Double given) {
    double suiting = extents.stream().mapToDouble(SurveyedArea::side).max().orElseThrow();
    long points = extents.stream().mapToLong(SurveyedArea::points).max().orElseThrow();
    double finest =
        Math.sqrt(
            box.getArea()
                / Math.min(MAX_SQUARES, Math.max(USUAL_SQUARES, SQUARES_PER_POINT * points)));
    double wanted =
        given != null
            ? given
            : suiting > 0 ? suiting : Numbers.roundUp(Math.sqrt(box.getArea() / MESH_SQUARES));
    coarsened = wanted < finest;
    double side = coarsened ? Numbers.roundUp(finest) : wanted;
    Coordinate corner = new Coordinate(0, 0);
    EpochForm.Pixels pixels =
        all.stream()
            .map(Terrain::form)
            .filter(EpochForm.Pixels.class::isInstance)
            .map(EpochForm.Pixels.class::cast)
            .max(Comparator.comparingDouble(EpochForm.Pixels::size))
            .filter(unused -> site.flat().equals(Flat.PLAN))
            .orElse(null);
    if (pixels != null) {
      side =
          pixels.square()
              ? pixels.size() * Math.ceil(side / pixels.size() - 1e-6)
              : Math.max(side, suiting);
      corner =
          new Coordinate(
              pixels.centre().x() - pixels.size() / 2, pixels.centre().y() - pixels.size() / 2);
    }
    double west = corner.x + side * Math.floor((box.getMinX() - corner.x) / side + 1e-6);
    double south = corner.y + side * Math.floor((box.getMinY() - corner.y) / side + 1e-6);
    return new SquareGrid(
        west,
        south,
        side,
        (int) Math.max(1, Math.ceil((box.getMaxX() - west) / side - 1e-6)),
        (int) Math.max(1, Math.ceil((box.getMaxY() - south) / side - 1e-6)));
  }
}
