package org.congruo.analysis.compare;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.epochs.EpochSet;
import org.congruo.analysis.internal.epochs.Polygons;
import org.congruo.analysis.internal.scans.LoadedAdjuster;
import org.congruo.analysis.internal.stable.Places;
import org.congruo.core.BadInputException;
import org.congruo.core.Bounds;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.work.Workers;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.file.InputFiles;
import org.congruo.io.table.NamedPoints;
import org.congruo.io.vector.NamedFace;
import org.congruo.io.vector.VectorFile;
import org.jspecify.annotations.Nullable;

/**
 * The stable ground and area of interest of a comparison. Each file is null unless it is given.
 *
 * @param stable the stable ground: a file of polygons around ground that did not move, a table of
 *     sphere targets, {@link #AUTO} or {@link #ALL}
 * @param targetRadius the radius of the sphere targets in metres, if known
 * @param patches polygons that are tested in place of the grid
 * @param area polygons around the area of interest
 * @param dome whether the alignment also removes a scale error and a quadratic dome
 * @param exclude polygons around ground that is left out of all epochs
 * @param stableOutside true if the stable ground lies outside the polygons of {@code stable}, not
 *     inside
 * @param adjust whether the overlapping scans of each epoch are adjusted to each other
 * @param keepVegetation whether to keep vegetation and mixed pixels in unclassified scans
 * @param bare polygons in which no point is removed as vegetation or as a mixed pixel
 */
public record Ground(
    @Nullable Path stable,
    @Nullable Double targetRadius,
    @Nullable Path patches,
    @Nullable Path area,
    boolean dome,
    @Nullable Path exclude,
    boolean stableOutside,
    boolean adjust,
    boolean keepVegetation,
    @Nullable Path bare) {
  /** No alignment, and a grid of patches everywhere. */
  public static final Ground NONE = new Ground(null, null, null, null);

  /**
   * Value of {@code stable} that finds the stable ground automatically, assuming that most patches
   * did not move.
   */
  public static final Path AUTO = Path.of("auto");

  /** Value of {@code stable} that declares all patches stable. */
  public static final Path ALL = Path.of("all");

  /** Throws {@link BadInputException} if an option conflicts with the choice of stable ground. */
  public Ground {
    Require.that(
        !dome || stable != null,
        Message.of(
            Setting.DOME, " is fitted to the stable ground. Give ", Setting.STABLE, " too."));
    Require.that(
        !stableOutside || (stable != null && !AUTO.equals(stable) && !ALL.equals(stable)),
        Message.of(
            Setting.STABLE_OUTSIDE,
            " treats the ground outside some polygons as stable. Give these as ",
            Setting.STABLE,
            "."));
  }

  /** Creates settings without excluded areas. */
  public Ground(
      @Nullable Path stable,
      @Nullable Double targetRadius,
      @Nullable Path patches,
      @Nullable Path area,
      boolean dome) {
    this(stable, targetRadius, patches, area, dome, null, false, true, false, null);
  }

  /** Creates settings for a rigid alignment. */
  public Ground(
      @Nullable Path stable,
      @Nullable Double targetRadius,
      @Nullable Path patches,
      @Nullable Path area) {
    this(stable, targetRadius, patches, area, false);
  }

  /** Returns whether the whole scene is searched for stable ground. */
  public boolean isEverywhere() {
    return AUTO.equals(stable) || ALL.equals(stable);
  }

  /** Returns the file of stable polygons or targets, if one is given. */
  public Optional<Path> stableFile() {
    return Optional.ofNullable(stable).filter(file -> !isEverywhere());
  }

  /** Returns whether the stable file is a table of targets. Opens the file. */
  public boolean hasTargets() {
    return stableFile()
        .filter(
            file ->
                !VectorFile.of(file).isVector()
                    && !Set.of("shp", "gpkg", "dbf", "shx", "prj")
                        .contains(InputFiles.extension(file)))
        .isPresent();
  }

  /** Returns the table of sphere targets, if the alignment uses one. */
  public Optional<Path> targets() {
    return stableFile().filter(unused -> hasTargets());
  }

  AlignmentSummary.Basis basis() {
    if (isEverywhere()) {
      return ALL.equals(stable) ? AlignmentSummary.Basis.ALL : AlignmentSummary.Basis.AUTO;
    }
    return hasTargets() ? AlignmentSummary.Basis.TARGETS : AlignmentSummary.Basis.POLYGONS;
  }

  /** Returns every file that is read. */
  public List<Path> files() {
    return named().stream().flatMap(file -> VectorFile.of(file).parts().stream()).toList();
  }

  /** Returns the files as the user named them. A GeoPackage path keeps its layer suffix. */
  public List<Path> named() {
    return Stream.of(stableFile().orElse(null), patches, area, exclude, bare)
        .flatMap(Stream::ofNullable)
        .toList();
  }

  /**
   * Returns the adjuster applied to the scans as they are read, for a job with this many epochs.
   *
   * @deprecated It is public for Congruo's own jobs, and may change.
   */
  @Deprecated
  public EpochSet.Adjuster adjuster(int epochs, Workers workers) {
    return adjust
        ? new LoadedAdjuster(
            (frame, reference) -> read(frame, reference.name(), reference.bounds(), said -> {}),
            epochs == 2,
            workers)
        : EpochSet.Adjuster.NONE;
  }

  /**
   * Reads the polygon and target files into the working frame, and checks that they overlap the
   * reference epoch.
   *
   * @deprecated It is public for Congruo's own jobs, and may change.
   */
  @Deprecated
  public Places read(MetricFrame frame, String reference, Bounds site, Consumer<Notice> warn) {
    Function<@Nullable Path, List<NamedFace>> polygons =
        file -> Polygons.read(file, frame, reference, site, warn);
    List<NamedFace> excluded = Polygons.read(exclude, frame, warn);
    // Only warn if the exclusion polygons miss the scan: one mask may serve several sites.
    Polygons.missing(exclude, excluded, reference, site).map(Notice::caution).ifPresent(warn);
    Polygons.missing(bare, Polygons.read(bare, frame, warn), reference, site)
        .map(Notice::caution)
        .ifPresent(warn);
    boolean onTargets = hasTargets();
    Require.that(
        !onTargets || !dome,
        Message.of(
            Setting.DOME,
            " needs stable ground, which targets are not. Give ",
            Setting.STABLE,
            " auto, all or polygons."));
    Require.that(
        !onTargets || !stableOutside,
        Message.of(
            Setting.STABLE_OUTSIDE, " needs polygons, and " + stable + " is a table of targets."));
    return new Places(
        polygons.apply(area),
        excluded,
        polygons.apply(patches),
        stable == null
            ? null
            : new Places.Stable(
                ALL.equals(stable),
                onTargets ? List.of() : polygons.apply(stableFile().orElse(null)),
                stableOutside,
                targets().map(NamedPoints::read).orElse(List.of()),
                targetRadius,
                dome,
                stable.toString()));
  }
}
