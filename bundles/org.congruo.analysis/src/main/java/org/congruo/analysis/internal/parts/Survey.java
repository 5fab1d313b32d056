package org.congruo.analysis.internal.parts;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.internal.epochs.Polygons;
import org.congruo.analysis.internal.stable.StableGround;
import org.congruo.analysis.internal.wording.NoiseWording;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.comparison.ComparisonPlan;
import org.congruo.core.deformation.comparison.Scope;
import org.congruo.core.deformation.zone.Zone;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.work.Workers;
import org.congruo.io.storage.PlanBox;
import org.congruo.io.vector.NamedFace;
import org.jspecify.annotations.Nullable;

/**
 * What all parts of a comparison have in common.
 *
 * @param names of the reference and the later epoch
 * @param area of interest; everywhere if empty
 * @param stable null unless the later epoch is aligned
 * @param middle the mean place of the reference's points
 */
public record Survey(
    List<String> names,
    PartGrid grid,
    ComparisonPlan plan,
    NoiseSettings noise,
    NoiseModel.Request request,
    List<NamedFace> area,
    @Nullable Stable stable,
    @Nullable Double tolerance,
    Vector3 middle) {
  static final String FILE = "survey.json";

  /** What stood still: all, the ground in some polygons, or else the majority. */
  public record Stable(boolean all, List<NamedFace> polygons, boolean dome) {}

  /** Takes the names, the grid and the middle from the tiles. */
  public static Survey of(
      Tiles tiles,
      ComparisonPlan plan,
      NoiseSettings noise,
      List<NamedFace> area,
      @Nullable Stable stable,
      @Nullable Double tolerance) {
    return new Survey(
        List.of(tiles.nameOf(0), tiles.nameOf(1)),
        tiles.grid(),
        plan,
        noise,
        NoiseWording.request(noise),
        area,
        stable,
        tolerance,
        tiles.middle());
  }

  Optional<StableGround> ground() {
    return Optional.ofNullable(stable)
        .map(
            chosen ->
                new StableGround(
                    new StableGround.Choice(
                        chosen.all(), Polygons.zones(chosen.polygons()), null, null, chosen.dome()),
                    request,
                    plan.rule().alpha(),
                    Workers.ONE));
  }

  /** Returns the test whether a patch may be stable. */
  Predicate<Patch> candidate() {
    return ground().map(ground -> ground.stability().candidate()).orElse(patch -> false);
  }

  Scope scopeOf(Predicate<Vector3> within) {
    return new Scope(Polygons.zones(area), List.of(), candidate(), within);
  }

  /** Returns the test whether a box of squares may hold patches that are reported. */
  Predicate<PlanBox> mayBeShown() {
    return reaching(area);
  }

  /** The same for patches that may be stable. */
  Predicate<PlanBox> mayBeStable() {
    return stable == null ? box -> false : reaching(stable.polygons());
  }

  private Predicate<PlanBox> reaching(List<NamedFace> polygons) {
    List<Zone> zones = Polygons.zones(polygons);
    return box ->
        zones.isEmpty() || zones.stream().anyMatch(zone -> zone.reaches(box.times(grid.square())));
  }
}
