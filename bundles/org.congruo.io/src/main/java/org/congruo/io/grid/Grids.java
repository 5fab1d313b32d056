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
 * The geoid and datum grids available to a job. User-supplied grids take precedence over grids
 * installed on this machine. The current grids are kept in a thread-local variable, since reading
 * any file may require a grid.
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

  /** Returns the given grids, together with those installed on this machine. */
  public static Grids with(List<Grid> given) {
    return new Grids(given, true);
  }

  /**
   * Returns the grids among some files, such as the inputs of an earlier job. Installed grids are
   * not searched.
   */
  public static Grids among(List<Path> files) {
    return new Grids(files.stream().flatMap(file -> ifGrid(file).stream()).toList(), false);
  }

  /** Returns the grids of the running job, or only the installed grids if no job is running. */
  public static Grids current() {
    return Objects.requireNonNullElseGet(CURRENT.get(), () -> with(List.of()));
  }

  /** A handle that restores the previously current grids when closed. */
  public interface Use extends AutoCloseable {
    @Override
    void close();
  }

  /**
   * Makes these grids current on this thread and its workers, until the returned handle is closed.
   */
  public Use use() {
    Grids outer = CURRENT.get();
    CURRENT.set(this);
    return () -> CURRENT.set(outer);
  }

  public List<Grid> given(Grid.Kind kind) {
    return given.stream().filter(grid -> grid.kind() == kind).toList();
  }

  /** Returns the user-supplied grids that were never passed to {@link #take}. */
  public List<Grid> unused() {
    return given.stream().filter(grid -> !used.contains(grid)).toList();
  }

  /** Marks a grid as used, records it as an input of the job, and returns it. */
  public Grid take(Grid grid) {
    used.add(grid);
    InputRecord.note(grid.file());
    return grid;
  }

  /**
   * Finds a grid that covers a position, given the file name that EPSG lists for the grid. The
   * actual file may have another extension, and may start with PROJ's prefix for country and
   * agency.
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

  /**
   * Returns EPSG's name for a grid, followed by PROJ's name if that is known, for use in messages.
   */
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
