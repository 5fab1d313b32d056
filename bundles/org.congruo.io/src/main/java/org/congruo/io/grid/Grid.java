package org.congruo.io.grid;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.congruo.core.BadInputException;
import org.congruo.core.Vector3;
import org.congruo.core.work.Numbers;
import org.congruo.io.file.InputFiles;
import org.congruo.io.tiff.TiffTags;

/**
 * A grid of geoid heights or of datum shifts. Positions are longitude from Greenwich (x) and
 * latitude (y), in degrees.
 */
public final class Grid {
  public static final Set<String> EXTENSIONS = Set.of("tif", "tiff", "gsb", "gtx");

  /**
   * Largest plausible geoid height, in metres. A grid with a larger absolute value counts as
   * damaged, since the true geoid lies within 110 m of the ellipsoid.
   */
  private static final double MAX_UNDULATION_METRES = 200;

  /** Largest plausible datum shift, in degrees. */
  private static final double MAX_SHIFT_DEGREES = 0.1;

  private static final int MAX_INVERSE_ITERATIONS = 10;

  /** The inverse shift has converged once an iteration moves less than this, in degrees. */
  private static final double TOLERANCE_DEGREES = 1e-11;

  private final Path file;
  private final Kind kind;
  private final End source;
  private final End target;
  private final List<Lattice> finestFirst;

  /** What the values are. */
  public enum Kind {
    /** The height of the geoid above the ellipsoid, in metres. */
    GEOID,
    /** What is added to a longitude and to a latitude, in degrees. */
    DATUM_SHIFT
  }

  /**
   * The source or target system, as the file states it.
   *
   * @param code the EPSG code; 0 if the file gives none
   * @param name may be empty
   * @param semiMajor the ellipsoid's semi-major axis in metres; NaN if the file gives none
   */
  public record End(int code, String name, double semiMajor) {
    static End of(int code) {
      return new End(code, "", Double.NaN);
    }
  }

  Grid(Path file, Kind kind, End source, End target, List<Lattice> lattices) {
    this.file = file;
    this.kind = kind;
    this.source = source;
    this.target = target;
    finestFirst = lattices.stream().sorted(Comparator.comparingDouble(Lattice::step)).toList();
  }

  /**
   * Opens a PROJ GeoTIFF grid, an NTv2 file or a GTX file. Only the header is read; values are
   * loaded on demand.
   */
  public static Grid open(Path file) {
    InputFiles.require(file);
    String head = new String(InputFiles.head(file, 8), StandardCharsets.ISO_8859_1);
    try {
      if (TiffTags.recognises(file)) {
        return TiffGrid.open(file);
      } else if (head.equals(Ntv2Grid.MARK)) {
        return Ntv2Grid.open(file);
      } else if (InputFiles.extension(file).equals("gtx")) {
        return GtxGrid.open(file);
      }
    } catch (EOFException e) {
      throw InputFiles.cutOff(file, "it ends before the last of its nodes");
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
    throw new BadInputException(
        file
            + " is not a grid that Congruo reads. Give one of PROJ's GeoTIFF grids, an NTv2"
            + " file (.gsb) or a .gtx file.");
  }

  public Path file() {
    return file;
  }

  public String name() {
    return String.valueOf(file.getFileName());
  }

  public Kind kind() {
    return kind;
  }

  public End source() {
    return source;
  }

  public End target() {
    return target;
  }

  /** Returns whether this grid has a value at a longitude and latitude. */
  public boolean covers(Vector3 place) {
    return !Double.isNaN(valueAt(place, 0));
  }

  /** Returns the height of the geoid. Throws {@link BadInputException} outside the grid. */
  public double undulationAt(Vector3 place) {
    return required(place, 0, MAX_UNDULATION_METRES);
  }

  /** Moves a place to the target datum. Throws {@link BadInputException} outside the grid. */
  public Vector3 forward(Vector3 place) {
    return place.plus(shiftAt(place));
  }

  /** Moves a place back to the source datum, by fixed-point iteration. */
  public Vector3 back(Vector3 place) {
    Vector3 start = place;
    for (int step = 0; step < MAX_INVERSE_ITERATIONS; step++) {
      Vector3 last = start;
      start = place.minus(shiftAt(last));
      if (Math.hypot(start.x() - last.x(), start.y() - last.y()) < TOLERANCE_DEGREES) {
        break;
      }
    }
    return start;
  }

  private Vector3 shiftAt(Vector3 place) {
    return new Vector3(
        required(place, 0, MAX_SHIFT_DEGREES), required(place, 1, MAX_SHIFT_DEGREES), 0);
  }

  private double required(Vector3 place, int band, double largest) {
    double value = valueAt(place, band);
    if (Math.abs(value) <= largest) {
      return value;
    }
    String where =
        "longitude " + Numbers.fixed(place.x(), 5) + " and latitude " + Numbers.fixed(place.y(), 5);
    throw Double.isNaN(value)
        ? new BadInputException(
            "A point at "
                + where
                + " lies outside the grid "
                + file
                + ". Give a grid that covers all points, or leave out those beyond it.")
        : InputFiles.damaged(file, "its value at " + where + " is too large for such a grid");
  }

  private double valueAt(Vector3 place, int band) {
    try {
      for (Lattice lattice : finestFirst) {
        if (lattice.covers(place)) {
          return lattice.at(place, band);
        }
      }
      return Double.NaN;
    } catch (UncheckedIOException e) {
      throw InputFiles.unreadable(file, Objects.requireNonNull(e.getCause()));
    }
  }
}
