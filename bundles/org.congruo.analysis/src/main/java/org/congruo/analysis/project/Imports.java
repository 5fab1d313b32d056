package org.congruo.analysis.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.info.InfoJob;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.epochs.EpochDates;
import org.congruo.analysis.map.LayerLoader;
import org.congruo.core.Fact;
import org.congruo.core.Progress;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.work.Numbers;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.TextLines;
import org.congruo.io.tiles.Basemap;
import org.congruo.io.trajectory.TrajectoryFile;
import org.jspecify.annotations.Nullable;

/**
 * Creates project items from the files that a user imports.
 *
 * @deprecated It is public for Congruo's own workbench. Make an {@link Item} directly.
 */
@Deprecated
public final class Imports {
  /** Minimum number of points for a file to count as a scan. */
  private static final int MIN_POINTS = 10;

  private Imports() {}

  /**
   * Returns an item with a unique name for each file or folder, with epochs in time order. Rejects
   * unrecognised files.
   */
  public static List<Item> guess(List<Path> paths, Project project) {
    Set<String> taken =
        project.items().stream().map(Item::name).collect(Collectors.toCollection(HashSet::new));
    List<Item> items = new ArrayList<>();
    Map<Item, EpochDates.Period> periods = new HashMap<>();
    for (Path path : paths) {
      Item.Kind kind = Files.isDirectory(path) ? Item.Kind.EPOCH : kindOf(path);
      Item item =
          new Item(
              kind, unusedName(InputFiles.stem(path).replace(',', ' '), taken::contains), path);
      taken.add(item.name());
      items.add(item);
      if (kind == Item.Kind.EPOCH) {
        periodOf(path).ifPresent(period -> periods.put(item, period));
      }
    }
    // Keep the guessed dates only if all epochs have dates and no two are equal. Jobs need a date
    // for every epoch or for none.
    List<String> days =
        Stream.concat(
                project.epochs().stream().map(Item::date),
                items.stream()
                    .filter(item -> item.kind() == Item.Kind.EPOCH)
                    .map(item -> dayOf(periods.get(item))))
            .toList();
    boolean dated = !days.contains("") && Set.copyOf(days).size() == days.size();
    boolean ordered =
        items.stream()
            .allMatch(item -> item.kind() != Item.Kind.EPOCH || periods.containsKey(item));
    return items.stream()
        .sorted(
            Comparator.comparing(
                item ->
                    ordered && periods.get(item) != null
                        ? periods.get(item).first()
                        : LocalDate.MAX))
        .map(
            item ->
                new Item(
                    item.kind(),
                    item.name(),
                    item.files(),
                    dated ? dayOf(periods.get(item)) : "",
                    List.of()))
        .toList();
  }

  /**
   * Sorts epochs by the date or year in their names, and puts other items last. If any epoch's name
   * has no date, the order is unchanged.
   */
  public static List<Item> inOrderOfTime(List<Item> items) {
    Function<Item, Optional<LocalDate>> start =
        item ->
            item.kind() == Item.Kind.EPOCH
                ? EpochDates.inName(item.name()).map(EpochDates.Period::first)
                : Optional.of(LocalDate.MAX);
    return items.stream().map(start).allMatch(Optional::isPresent)
        ? items.stream()
            .sorted(Comparator.comparing(item -> start.apply(item).orElseThrow()))
            .toList()
        : items;
  }

  /** Returns a warning if the names or dates of two epochs say that the reference is the newer. */
  public static Optional<String> doubtAboutOrder(String reference, String later, Project project) {
    Function<String, Optional<EpochDates.Period>> period =
        name ->
            EpochDates.inName(
                project
                    .item(name)
                    .map(Item::date)
                    .filter(date -> !date.isEmpty())
                    .orElse(name.replaceFirst(".*[/\\\\]", "")));
    return period
        .apply(reference)
        .flatMap(first -> period.apply(later).filter(first::isAfter))
        .map(earlier -> "By their names or dates, " + EpochDates.reversed(reference));
  }

  private static String dayOf(EpochDates.@Nullable Period period) {
    return period == null ? "" : period.day().map(LocalDate::toString).orElse("");
  }

  private static Optional<EpochDates.Period> periodOf(Path epoch) {
    if (Files.isDirectory(epoch) || InputFiles.extension(epoch).equals("vpc")) {
      return EpochDates.inName(InputFiles.stem(epoch));
    }
    PointCloud start = CloudReader.startOf(epoch, ReadOptions.DEFAULT).points();
    Require.that(
        start.size() >= MIN_POINTS
            || CloudReader.isMesh(epoch, ReadOptions.DEFAULT)
            || CloudReader.isTerrainModel(epoch),
        epoch + " is not a scan, nor any other kind of data that Congruo reads. Leave it out.");
    double[] times = start.time();
    return EpochDates.of(epoch, times == null || times.length == 0 ? 0 : times[0]);
  }

  /** Describes an item. This reads the file of a cloud or a trajectory. */
  public static List<Fact> facts(Item item, Progress progress) {
    List<Fact> facts =
        new ArrayList<>(item.date().isEmpty() ? List.of() : List.of(new Fact("Date", item.date())));
    item.stations().forEach(station -> facts.add(new Fact("Station", Numbers.point(station))));
    for (Path file : item.files()) {
      boolean readable =
          Set.of(Item.Kind.EPOCH, Item.Kind.RAW_SCAN, Item.Kind.TRAJECTORY).contains(item.kind())
              && !Files.isDirectory(file);
      facts.addAll(
          readable
              ? new InfoJob(file, null, List.of()).run(progress).facts()
              : List.of(new Fact("File", file.toString())));
    }
    return facts;
  }

  /** Returns the name itself, or the first of "name 2", "name 3" and so on that is free. */
  public static String unusedName(String name, Predicate<String> taken) {
    return IntStream.iterate(1, n -> n + 1)
        .mapToObj(n -> n == 1 ? name : name + " " + n)
        .filter(taken.negate())
        .findFirst()
        .orElseThrow();
  }

  /**
   * Returns a copy of the project in which the missing file {@code lost} is replaced by {@code
   * found}. Other missing files are relinked too, if they exist at the same relative path from the
   * new location.
   */
  public static Project relocate(Project project, Path lost, Path found) {
    Path from = Objects.requireNonNull(lost.getParent());
    UnaryOperator<Path> moved =
        file -> {
          Path guess =
              file.equals(lost)
                  ? found
                  : Objects.equals(file.getRoot(), from.getRoot())
                      ? found.resolveSibling(from.relativize(file)).normalize()
                      : file;
          return !Files.exists(file) && Files.exists(guess) ? guess : file;
        };
    return project.mapFiles(moved);
  }

  /**
   * Saves the project under another file, and copies its folder's contents without overwriting
   * anything.
   */
  public static Project saveAs(Project project, Path file, Progress progress) {
    return new ProjectCopy(project, file).write(progress);
  }

  private static Item.Kind kindOf(Path file) {
    InputFiles.require(file);
    if (Basemap.recognises(file)) {
      return Item.Kind.LAYER;
    }
    if (LayerLoader.isProfile(file)) {
      return Item.Kind.SENSOR;
    }
    if (LayerLoader.isOverlay(file) && !CloudReader.isTerrainModel(file)) {
      return Item.Kind.LAYER;
    }
    if (Set.of("gkf", "gsi").contains(InputFiles.extension(file))
        || (TextLines.isText(file)
            && TextLines.first(file, 5).stream()
                .anyMatch(
                    line ->
                        line.matches(
                            "(?i).*\\b(from|von|station)\\b.*\\b(to|nach|target)\\b.*")))) {
      return Item.Kind.NETWORK;
    }
    return TrajectoryFile.recognises(file) ? Item.Kind.TRAJECTORY : Item.Kind.EPOCH;
  }
}
