package org.congruo.io.crs;

import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.io.grid.Grid;
import org.congruo.io.grid.Grids;

/**
 * A change of datum by a grid.
 *
 * @param reversed whether the grid is applied from its target datum to its source
 * @param certain whether the grid's metadata determines that direction; if not, forward is assumed
 */
record GridShift(Grid grid, boolean reversed, boolean certain) implements UnaryOperator<Vector3> {
  /** Tolerance for a grid's rounded ellipsoid axes, in metres. */
  private static final double AXIS_TOLERANCE = 0.5;

  /** Finds the first user-supplied grid that fits the two datums, in either direction. */
  static Optional<GridShift> between(Datum from, Datum to) {
    Grids grids = Grids.current();
    for (Grid grid : grids.given(Grid.Kind.DATUM_SHIFT)) {
      int forward = evidence(grid, from, to);
      int back = evidence(grid, to, from);
      if (Math.max(forward, back) >= 0) {
        return Optional.of(new GridShift(grids.take(grid), back > forward, back != forward));
      }
    }
    return Optional.empty();
  }

  @Override
  public Vector3 apply(Vector3 degrees) {
    return reversed ? grid.back(degrees) : grid.forward(degrees);
  }

  Notice notice(String ends) {
    String finding =
        "the datum was changed "
            + ends
            + " by "
            + (reversed ? "the reverse of " : "")
            + "the grid "
            + grid.name()
            + ".";
    return certain
        ? Notice.routine(finding)
        : Notice.serious(
            finding
                + " The file does not state its source and target datum, so its direction "
                + "was assumed.");
  }

  /**
   * Scores how well a grid fits the transformation from {@code source} to {@code target}. The score
   * is the number of the grid's datums that match (0 to 2), or -1 if the grid's metadata rules out
   * this direction.
   */
  private static int evidence(Grid grid, Datum source, Datum target) {
    Optional<Datum> start = datumOf(grid.source());
    Optional<Datum> end = datumOf(grid.target());
    // Only the source's datum code must match. The target may be a near-identical datum, such as
    // WGS 84 for ETRS89.
    if (!hasAxis(grid.source(), start, source)
        || !hasAxis(grid.target(), end, target)
        || (source.code() != null
            && start.filter(stated -> !Objects.equals(source.code(), stated.code())).isPresent())) {
      return -1;
    }
    return (int)
        Stream.of(
                start.filter(source::isSameAs).isPresent() || isNamed(grid.source(), source),
                end.filter(target::isSameAs).isPresent() || isNamed(grid.target(), target))
            .filter(speaks -> speaks)
            .count();
  }

  private static Optional<Datum> datumOf(Grid.End end) {
    return Optional.of(end.code())
        .filter(code -> code > 0)
        .flatMap(Datum::ofSystemCode)
        .flatMap(Datum::listed);
  }

  private static boolean hasAxis(Grid.End end, Optional<Datum> listed, Datum datum) {
    double axis = listed.map(stated -> stated.ellipsoid().semiMajor()).orElse(end.semiMajor());
    return !(axis > 0) || Math.abs(axis - datum.ellipsoid().semiMajor()) < AXIS_TOLERANCE;
  }

  private static boolean isNamed(Grid.End end, Datum datum) {
    return !end.name().isEmpty() && Names.key(end.name()).equals(Names.key(datum.name()));
  }
}
