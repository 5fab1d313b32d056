package org.congruo.io.grid;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Vector3;
import org.congruo.core.work.JobLocal;
import org.congruo.io.file.InputRecord;
import org.jspecify.annotations.Nullable;

/**
 * The grids that a job may use: those that it was given, and then those on this machine. They are
 * set around the job, since every file that it reads may need one.
 */
public final class Grids {
  private static final JobLocal<Grids> CURRENT = JobLocal.create();

  private final List<Grid> given;
  private final boolean searchMachine;
  private final Map<Path, Optional<Grid>> opened = new ConcurrentHashMap<>();
  private final Set<Grid> used = ConcurrentHashMap.newKeySet();
  private @Nullable InstalledGrids installed;

  private Grids(List<Grid> given, boolean searchMachine) {
    this.given = List.copyOf(given);
    this.searchMachine = searchMachine;
  }

  /** Returns these, and those on this machine. */
  public static Grids with(List<Grid> given) {
    return new Grids(given, true);
  }

  /** Returns only those among some files, such as all that an earlier job read. */
  public static Grids among(List<Path> files) {
    return new Grids(files.stream().flatMap(file -> ifGrid(file).stream()).toList(), false);
  }

  /** Returns those of the running job; outside one, those on this machine. */
  public static Grids current() {
    return Objects.requireNonNullElseGet(CURRENT.get(), () -> with(List.of()));
  }

  /** Ends the use of some grids. */
  public interface Use extends AutoCloseable {
    @Override
    void close();
  }

  /** Makes these the current ones on this thread and its workers. */
  public Use use() {
    Grids outer = CURRENT.get();
    CURRENT.set(this);
    return () -> CURRENT.set(outer);
  }

  public List<Grid> given(Grid.Kind kind) {
    return given.stream().filter(grid -> grid.kind() == kind).toList();
  }

  /** Returns the given ones that nothing has taken. */
  public List<Grid> unused() {
    return given.stream().filter(grid -> !used.contains(grid)).toList();
  }

  /** Enters a grid among the inputs of the job, and returns it. */
  public Grid take(Grid grid) {
    used.add(grid);
    InputRecord.note(grid.file());
    return grid;
  }

  /**
   * Finds a grid by EPSG's name for its file, in any format. PROJ puts a country and an agency
   * before it.
   */
  public Optional<Grid> named(String epsgName, Grid.Kind kind, Vector3 place) {
    List<String> stems =
        Stream.concat(Stream.of(epsgName), aliasesOf(epsgName).stream())
            .map(Grids::stemOf)
            .toList();
    return covering(
            file -> {
              String own = stemOf(String.valueOf(file.getFileName()));
              return stems.stream().anyMatch(stem -> own.equals(stem) || own.endsWith("_" + stem));
            },
            kind,
            place)
        .findFirst();
  }

  /** Returns the geoids that pass a test and cover a place. */
  public Stream<Grid> geoidsAt(Vector3 place, Predicate<Grid> wanted) {
    return covering(file -> true, Grid.Kind.GEOID, place).filter(wanted);
  }

  /** Returns the name under which a user would look for a grid that EPSG names. */
  public String usualNameOf(String epsgName) {
    return epsgName
        + aliasesOf(epsgName).stream()
            .findFirst()
            .map(alias -> " (PROJ's " + alias + ")")
            .orElse("");
  }

  private Stream<Grid> covering(Predicate<Path> named, Grid.Kind kind, Vector3 place) {
    return all(named)
        .filter(grid -> grid.kind() == kind && InputRecord.unrecorded(() -> grid.covers(place)));
  }

  private Stream<Grid> all(Predicate<Path> named) {
    return Stream.concat(
        given.stream().filter(grid -> named.test(grid.file())),
        machine().stream()
            .flatMap(found -> found.files().stream())
            .filter(named)
            .flatMap(
                file ->
                    opened
                        .computeIfAbsent(file, unused -> InputRecord.unrecorded(() -> ifGrid(file)))
                        .stream()));
  }

  private List<String> aliasesOf(String epsgName) {
    return machine().map(found -> found.aliasesOf(epsgName)).orElse(List.of());
  }

  private synchronized Optional<InstalledGrids> machine() {
    if (searchMachine && installed == null) {
      installed = new InstalledGrids();
    }
    return Optional.ofNullable(installed);
  }

  private static Optional<Grid> ifGrid(Path file) {
    try {
      return Optional.of(Grid.open(file));
    } catch (BadInputException other) {
      return Optional.empty();
    }
  }

  private static String stemOf(String name) {
    return name.replaceFirst("\\.[^.]*$", "").toLowerCase(Locale.ROOT);
  }
}
