package org.congruo.render.map;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.comparison.PatchTotals;
import org.congruo.core.deformation.corridor.Centreline;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Builds the maps that compare one later epoch with the reference: a plan or elevation of each main
 * surface, and a perspective view.
 */
public final class ComparisonMaps {
  /**
   * Minimum mean number of scan points per patch for shading the relief from the scan. With fewer,
   * as is usual for mesh vertices, the patch planes are used.
   */
  private static final int MIN_POINTS_PER_PATCH = 3;

  private static final int OBLIQUE_WIDTH = 1160;
  private static final int OBLIQUE_HEIGHT = 650;

  private final DeformationLayer layer;
  private final int epoch;
  private final ColourScale scale;
  private final List<PatchResult> rows;
  private final List<FaceOnView> views;
  private final List<String> notes = new ArrayList<>();
  private List<Region> regions = List.of();
  private List<ChangedObject> objects = List.of();
  private List<MapScene.Stacked> below = List.of();
  private List<MapScene.Stacked> above = List.of();
  private @Nullable PatchTotals sampled;
  private @Nullable ScanPoints scan;

  /** Creates the maps of a later epoch, counted from 1. */
  public ComparisonMaps(
      DeformationLayer layer, int epoch, @Nullable SpatialReference crs, ColourScale scale) {
    this.layer = layer;
    this.epoch = epoch;
    this.scale = scale;
    rows = layer.rowsOf(epoch);
    boolean tube = !layer.axis().isEmpty();
    List<FaceOnView> all = tube ? Unrolled.views(layer, epoch) : ViewFinder.views(layer, epoch);
    views = tube ? all : SheetLayout.choose(all);
    if (rows.stream().anyMatch(row -> row.measurement() == null)) {
      notes.add("Untestable means that nothing is known, not that nothing moved.");
    }
    notes.add(MapNotes.rule(layer));
    notes.add(MapNotes.coordinates(crs));
    if (tube) {
      notes.add(
          "Chainage runs from ("
              + Numbers.point(layer.axis().get(0))
              + ") to ("
              + Numbers.point(layer.axis().get(layer.axis().size() - 1))
              + ").");
    }
    notes.addAll(MapNotes.omissions(all, views));
  }

  public static boolean showsRelief(ScanPoints scan, long patches) {
    return scan.size() >= MIN_POINTS_PER_PATCH * patches;
  }

  /** Adds outlines of an epoch's regions and objects. */
  public ComparisonMaps outlining(List<Region> moved, List<ChangedObject> found) {
    regions = moved;
    objects = found;
    return this;
  }

  /**
   * Sets the later epoch's scan as the source of the relief shading. If it is null or too sparse,
   * the patch planes are used.
   */
  public ComparisonMaps on(@Nullable ScanPoints later) {
    scan = later != null && showsRelief(later, rows.size()) ? later : null;
    return this;
  }

  /**
   * Adds layers beneath and above the result. They are ignored in the unrolled view of a tunnel or
   * shaft.
   */
  public ComparisonMaps between(List<MapScene.Stacked> backdrop, List<MapScene.Stacked> overlay) {
    below = backdrop;
    above = overlay;
    return this;
  }

  /**
   * Marks the maps as an overview that shows only an even sample of a large result.
   *
   * @param all the totals of the complete result
   * @param cell the patch size of the complete result, in metres
   */
  public ComparisonMaps sampling(PatchTotals all, double cell) {
    notes.set(
        notes.indexOf(MapNotes.rule(layer)),
        MapNotes.rule(
            new DeformationLayer(
                layer.epochNames(), cell, layer.rule(), layer.rows(), layer.holdsSurveyError())));
    sampled = all;
    notes.add(
        0,
        "An overview: each square shows only the patch at its middle, and only those patches are counted here. Open the result's parts to see smaller changes.");
    return this;
  }

  /** Returns one plan or elevation for each main surface. */
  public List<PrintedView> views() {
    double patches = views.stream().mapToInt(view -> view.footprints().size()).sum();
    return views.stream()
        .map(
            view ->
                new PrintedView(
                    MapScene.around(layersOf(view), view.viewpoint(), view.extent()),
                    view.title()
                        + (scale.isSigned()
                            ? "; "
                                + scale.palette().nameOf(true)
                                + " is "
                                + view.positiveDirection()
                            : ""),
                    notesFor(view.rows()),
                    view.footprints().size() / patches))
        .toList();
  }

  /**
   * Returns the whole result in one plan. Where patches overlap, significant ones are drawn on top.
   */
  public PrintedView plan() {
    FaceOnView all = new FaceOnView(Viewpoint.ABOVE, 0, rows, layer.cell());
    return new PrintedView(
        MapScene.around(layersOf(all), Viewpoint.ABOVE, all.extent()), all.title(), notesFor(rows));
  }

  /**
   * Returns a plan of a corridor over a chainage range. Walls appear edge on, and downward-facing
   * patches are omitted.
   */
  public PrintedView strip(Centreline line, Span part, Viewpoint side, Viewport viewport) {
    Extent shown = viewport.extent();
    Predicate<Vector3> seen = place -> shown.contains(side.u(place), side.v(place), layer.cell());
    List<PatchResult> own =
        rows.stream()
            .filter(
                row ->
                    Sense.of(row.patch().normal()) != Sense.DOWN
                        && row.patch().outline().stream().anyMatch(seen))
            .toList();
    PatchLayer patches = new PatchLayer(own, scale).faceOn().lit(null, false);
    List<MapScene.Stacked> layers = new ArrayList<>(below);
    layers.add(
        new MapScene.Stacked(scale.title(), below.isEmpty() ? patches : patches.overBackdrop(), 1));
    layers.add(new MapScene.Stacked("Axis", AxisLayer.of(line, part, shown.width()), 1));
    List<Region> near =
        regions.stream()
            .filter(
                region ->
                    seen.test(region.centre())
                        || region.faces().stream()
                            .flatMap(face -> face.outline().stream())
                            .anyMatch(seen))
            .toList();
    Stream.of(
            new MapScene.Stacked("Regions", RegionLayer.fromAllSides(near), 1),
            new MapScene.Stacked(
                "Objects",
                ObjectLayer.of(
                    objects.stream().filter(one -> seen.test(one.centre())).toList(), side),
                1))
        .filter(stacked -> !stacked.layer().legend().isEmpty())
        .forEach(layers::add);
    layers.addAll(above);
    return new PrintedView(
        new MapScene(layers, side, viewport, 0),
        "Chainage " + Numbers.fixed(part.from(), 1) + " to " + Numbers.fixed(part.to(), 1) + " m",
        notesFor(own));
  }

  /** Returns the initial viewpoint of the 3-D view. */
  public Viewpoint obliqueSide() {
    return Perspective.sideFor(views.get(0).viewpoint(), new PatchLayer(rows, scale).landmarks());
  }

  /**
   * Returns the perspective view, drawn from the scan points, or from the patches if {@code points}
   * is null.
   */
  public PrintedView oblique(@Nullable ResultPoints points) {
    PatchLayer patches = new PatchLayer(rows, scale);
    Viewpoint side = obliqueSide();
    Perspective camera =
        Perspective.fitting(side, patches.landmarks(), OBLIQUE_WIDTH, OBLIQUE_HEIGHT);
    List<MapScene.Stacked> layers = new ArrayList<>();
    layers.add(
        new MapScene.Stacked(
            scale.title(),
            points == null ? patches.lit(null, false) : points.inColoursOf(patches),
            1));
    layers.addAll(outlines(regions, objects, camera.viewpoint()));
    return new PrintedView(camera.scene(layers), camera.viewpoint().title(), notesFor(rows));
  }

  public MapSheet sheet(String title) {
    List<MapScene.Stacked> keyed = new ArrayList<>(below);
    keyed.add(
        new MapScene.Stacked(
            scale.title(),
            new PatchLayer(rows, scale).lit(scan, below.isEmpty() && layer.axis().isEmpty()),
            1));
    if (layer.axis().isEmpty()) {
      keyed.addAll(outlines(regions, objects, Viewpoint.ABOVE));
      AxisLayer.of(layer).ifPresent(axis -> keyed.add(new MapScene.Stacked("Axis", axis, 1)));
      keyed.addAll(above);
    }
    return new MapSheet(title, subtitle(), views(), keyed, notesFor(rows));
  }

  public List<String> notesFor(List<PatchResult> shown) {
    return Stream.concat(scale.meaning(Sense.of(shown)).stream(), notes.stream()).toList();
  }

  private List<MapScene.Stacked> layersOf(FaceOnView view) {
    Viewpoint side = view.viewpoint();
    PatchLayer patches = new PatchLayer(view.rows(), scale).faceOn();
    if (side.lining() != null) {
      return List.of(new MapScene.Stacked(scale.title(), patches, 1));
    }
    List<MapScene.Stacked> layers = new ArrayList<>(below);
    patches = patches.lit(scan, view.isFront());
    layers.add(
        new MapScene.Stacked(
            scale.title(),
            side.isPlan() && !below.isEmpty() ? patches.overBackdrop() : patches,
            1));
    if (side.isPlan()) {
      AxisLayer.of(layer).ifPresent(axis -> layers.add(new MapScene.Stacked("Axis", axis, 1)));
    }
    // Outline a region in this view if the region's centre lies in the same voxel as the centre of
    // one of the view's patches. Voxels are normally 1% of the patch size. In a sampled overview
    // they are a whole cell, since one patch represents all patches in its cell.
    Function<Vector3, Voxel> place =
        point -> Voxel.containing(point, layer.cell() / (sampled == null ? 100 : 1));
    Set<Voxel> own =
        regions.isEmpty()
            ? Set.of()
            : view.rows().stream()
                .map(row -> place.apply(row.patch().centre()))
                .collect(Collectors.toSet());
    layers.addAll(
        outlines(
            regions.stream().filter(region -> own.contains(place.apply(region.centre()))).toList(),
            side.isPlan() && view.isFront() ? objects : List.of(),
            side));
    layers.addAll(above);
    return layers;
  }

  private static List<MapScene.Stacked> outlines(
      List<Region> regions, List<ChangedObject> objects, Viewpoint side) {
    return Stream.of(
            new MapScene.Stacked("Regions", RegionLayer.of(regions, side), 1),
            new MapScene.Stacked("Objects", ObjectLayer.of(objects, side), 1))
        .filter(stacked -> !stacked.layer().legend().isEmpty())
        .toList();
  }

  private String subtitle() {
    PatchTotals tally = sampled != null ? sampled : PatchTotals.of(rows);
    String counts =
        tally.tested() == 0
            ? "No patch could be tested."
            : Numbers.count(tally.significant())
                + " of "
                + Numbers.count(tally.tested())
                + " tested patches changed significantly.";
    long things = objects.stream().filter(one -> one.partner() < one.number()).count();
    counts +=
        objects.isEmpty()
            ? ""
            : " "
                + Numbers.count(things)
                + (things == 1 ? " object" : " objects")
                + " came, went or moved.";
    if (layer.laterEpochs() == 1) {
      return counts;
    }
    String which = epoch == layer.laterEpochs() ? "the last" : "number " + epoch;
    return counts + " This map shows " + which + " of " + layer.laterEpochs() + " later epochs.";
  }
}
