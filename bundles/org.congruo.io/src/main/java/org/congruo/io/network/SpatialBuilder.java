package org.congruo.io.network;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.network.Network;
import org.congruo.core.network.spatial.Mark;
import org.congruo.core.network.spatial.Observed;
import org.congruo.core.network.spatial.Reduction;
import org.congruo.core.network.spatial.SpatialNetwork;
import org.congruo.core.work.Numbers;
import org.congruo.io.table.MarkFile;
import org.ejml.simple.SimpleMatrix;

/** Collects the points and observations of a network in 2-D or 3-D, and gives it its datum. */
final class SpatialBuilder {
  private final Path file;
  private final SpatialOptions options;
  private final Map<String, Mark> declared = new LinkedHashMap<>();
  private final Map<String, Integer> numbers = new LinkedHashMap<>();
  private final Map<String, Integer> sets = new HashMap<>();
  private final List<Observed> observations = new ArrayList<>();
  private final List<SimpleMatrix> blocks = new ArrayList<>();
  private final Set<Notice> notices = new LinkedHashSet<>();
  private final List<MarkFile.Row> known;

  /**
   * The point ids of an observation, with the instrument and target heights in metres.
   *
   * @param from the station; empty for an observed coordinate
   * @param back for an angle, the backsight point; for a direction, the name of its set
   */
  record Sight(String from, String to, String back, double instrumentHeight, double targetHeight) {
    Stream<String> ids(Observed.Kind kind) {
      return kind == Observed.Kind.COORDINATE
          ? Stream.of(to)
          : kind == Observed.Kind.ANGLE ? Stream.of(from, back, to) : Stream.of(from, to);
    }

    boolean isWhole(Observed.Kind kind) {
      return from.isEmpty() == (kind == Observed.Kind.COORDINATE)
          && ids(kind).noneMatch(String::isEmpty)
          && ids(kind).distinct().count() == ids(kind).count();
    }
  }

  SpatialBuilder(Path file, SpatialOptions options) {
    this.file = file;
    this.options = options;
    known =
        options.points() == null ? List.of() : MarkFile.read(options.points(), options.encoding());
  }

  Mark mark(String id) {
    return declared.getOrDefault(
        id, new Mark(id, Mark.NOWHERE, Network.Role.NEW, Network.Role.NEW, false));
  }

  void declare(Mark mark) {
    declared.put(mark.id(), mark);
  }

  /**
   * Returns the horizontal distance between an observation's points from their approximate
   * coordinates, or 0 if these are unknown.
   */
  double lengthOf(Sight sight) {
    Function<String, Vector3> place =
        id ->
            known.stream()
                .filter(row -> row.id().equals(id))
                .map(MarkFile.Row::place)
                .findFirst()
                .orElse(mark(id).place());
    Vector3 way = place.apply(sight.to()).minus(place.apply(sight.from()));
    return Double.isNaN(way.x()) ? 0 : Math.hypot(way.x(), way.y());
  }

  void note(Notice notice) {
    notices.add(notice.about(file));
  }

  /**
   * Returns the default standard deviation of an angle or a distance. Also adds a notice that tells
   * the user which default was applied.
   */
  double usualSigma(Observed.Kind kind, double length) {
    SpatialOptions.Accuracy accuracy = options.accuracy();
    if (kind.isAngle()) {
      notices.add(
          Notice.routine(
                  "Angles without a sigma have "
                      + Numbers.significant(accuracy.angle() / AngleText.ARC_SECOND, 3)
                      + "\" in each set.")
              .withRemedy("{} changes that.", Setting.SIGMA_ANGLE));
      return accuracy.angle() * (kind == Observed.Kind.ANGLE ? Math.sqrt(2) : 1);
    }
    notices.add(
        Notice.routine(
                "Distances without a sigma have "
                    + Numbers.length(accuracy.distance())
                    + " + "
                    + Numbers.significant(1e6 * accuracy.perMetre(), 3)
                    + " ppm.")
            .withRemedy("{} changes that.", Setting.SIGMA_DISTANCE));
    return accuracy.ofDistance(length);
  }

  /** Adds an observation. The caller must then supply its covariance with {@link #weigh}. */
  Observed observe(Observed.Kind kind, Sight sight, double value, Vector3 axis) {
    int from = sight.from().isEmpty() ? -1 : include(sight.from());
    int back =
        kind == Observed.Kind.ANGLE
            ? include(sight.back())
            : kind == Observed.Kind.DIRECTION
                ? sets.computeIfAbsent(from + " " + sight.back(), added -> sets.size())
                : -1;
    observations.add(
        new Observed(
            kind,
            from,
            include(sight.to()),
            back,
            value,
            sight.instrumentHeight(),
            sight.targetHeight(),
            axis));
    if (observations.size() > SpatialNetwork.MAX_OBSERVATIONS
        || numbers.size() > SpatialNetwork.MAX_POINTS) {
      throw new BadInputException(
          file
              + " has more than "
              + Numbers.count(SpatialNetwork.MAX_OBSERVATIONS)
              + " observations or "
              + Numbers.count(SpatialNetwork.MAX_POINTS)
              + " points. Split the network.");
    }
    return observations.get(observations.size() - 1);
  }

  void observe(Observed.Kind kind, Sight sight, double value, Vector3 axis, double sigma) {
    observe(kind, sight, value, axis);
    weigh(SimpleMatrix.diag(sigma * sigma));
  }

  void weigh(SimpleMatrix covariance) {
    blocks.add(covariance);
  }

  /**
   * Builds the network. If {@code freeUnlessHeld} is set and the network has neither fixed points
   * nor datum points, it becomes a free network with all points as datum points. This rule is
   * applied separately to horizontal positions and to heights.
   */
  SpatialFile build(List<Vector3> axes, boolean scalesSigmas, boolean freeUnlessHeld) {
    if (observations.stream().allMatch(one -> one.from() < 0)) {
      throw new BadInputException(
          file + " holds no observations between points. Check that it is the right file.");
    }
    requireNamed(Setting.FIX, options.fixed().keySet());
    requireNamed(Setting.REFERENCE, options.references());
    known.stream().filter(row -> numbers.containsKey(row.id())).forEach(this::add);
    if (options.points() != null
        && known.stream().noneMatch(row -> numbers.containsKey(row.id()))) {
      throw new BadInputException(
          options.points() + " names no point of " + file + ". Check how the points are spelt.");
    }
    List<String> unused =
        Stream.concat(
                declared.values().stream().filter(mark -> !mark.isFixed()).map(Mark::id),
                known.stream()
                    .filter(row -> row.role() != MarkFile.Role.NONE)
                    .map(MarkFile.Row::id))
            .filter(id -> !numbers.containsKey(id))
            .distinct()
            .toList();
    if (!unused.isEmpty()) {
      note(
          Notice.caution(
              "there are no observations of "
                  + String.join(", ", unused.subList(0, Math.min(20, unused.size())))
                  + (unused.size() > 20 ? " and others" : "")
                  + ", so the result has no such point."));
    }
    LookAlikes.among(Stream.concat(numbers.keySet().stream(), known.stream().map(MarkFile.Row::id)))
        .map(Notice::caution)
        .ifPresent(notices::add);
    List<Mark> marks = numbers.keySet().stream().map(id -> overridden(mark(id), axes)).toList();
    Network.Role plan = usualRole(marks, 0, freeUnlessHeld);
    Network.Role height = usualRole(marks, 2, freeUnlessHeld);
    return new SpatialFile(
        new SpatialNetwork(
            file.toString(),
            marks.stream()
                .map(
                    mark ->
                        new Mark(
                            mark.id(),
                            mark.place(),
                            mark.plan() == Network.Role.NEW ? plan : mark.plan(),
                            mark.height() == Network.Role.NEW ? height : mark.height(),
                            mark.reference()))
                .toList(),
            observations,
            blocks,
            scalesSigmas,
            axes,
            Reduction.NONE),
        List.copyOf(notices));
  }

  private Network.Role usualRole(List<Mark> marks, int axis, boolean freeUnlessHeld) {
    return freeUnlessHeld && marks.stream().allMatch(mark -> mark.roleOf(axis) == Network.Role.NEW)
        ? Network.Role.DATUM
        : Network.Role.NEW;
  }

  private int include(String id) {
    return numbers.computeIfAbsent(id, added -> numbers.size());
  }

  private void requireNamed(Setting setting, Set<String> ids) {
    ids.stream()
        .filter(id -> !numbers.containsKey(id) && options.use() != SpatialOptions.Use.LATER_EPOCH)
        .findFirst()
        .ifPresent(
            id -> {
              throw new BadInputException(
                  Message.of(
                      setting,
                      " names "
                          + id
                          + ", which is not in "
                          + file
                          + ". Check its spelling, case and accents."));
            });
  }

  private void add(MarkFile.Row row) {
    Mark own = mark(row.id()).near(row.place());
    boolean weighs =
        row.role() == MarkFile.Role.WEIGHTED
            && !options.free()
            && (options.use() == SpatialOptions.Use.ADJUSTMENT
                || options.use() == SpatialOptions.Use.PLAN);
    for (int axis = 0; axis < 3 && weighs; axis++) {
      int coordinate = axis;
      if (!Double.isNaN(row.place().get(axis))
          && observations.stream().anyMatch(one -> one.dependsOn(coordinate))) {
        observe(
            Observed.Kind.COORDINATE,
            new Sight("", row.id(), "", 0, 0),
            row.place().get(axis),
            SpatialNetwork.EAST_NORTH.get(axis),
            row.sigma());
      }
    }
    declare(
        switch (row.role()) {
          case NONE -> own;
          case NEW, OBJECT -> own.as(Network.Role.NEW).referring(false);
          case FIXED -> fixedAt(own, row.place());
          case WEIGHTED -> own.as(weighs ? Network.Role.NEW : Network.Role.DATUM).referring(true);
          case REFERENCE, DATUM -> own.as(Network.Role.DATUM).referring(true);
        });
  }

  /**
   * Returns a point fixed in plan, in height or in both, according to which coordinates of {@code
   * place} are not NaN.
   */
  private static Mark fixedAt(Mark mark, Vector3 place) {
    return new Mark(
        mark.id(),
        mark.near(place).place(),
        Double.isNaN(place.x()) ? mark.plan() : Network.Role.FIXED,
        Double.isNaN(place.z()) ? mark.height() : Network.Role.FIXED,
        true);
  }

  private Mark overridden(Mark given, List<Vector3> axes) {
    boolean named = options.references().contains(given.id());
    Mark own = options.references().isEmpty() ? given : given.referring(named).carrying(named);
    own =
        options.free()
            ? own.as(
                options.references().isEmpty() || named ? Network.Role.DATUM : Network.Role.NEW)
            : own;
    Vector3 fixed = options.fixed().get(own.id());
    if (fixed == null) {
      return own;
    }
    Vector3 level = axes.get(0).times(fixed.x()).plus(axes.get(1).times(fixed.y()));
    Vector3 place =
        Double.isNaN(fixed.x()) && Double.isNaN(fixed.z())
            ? own.place()
            : new Vector3(level.x(), level.y(), fixed.z());
    if (Double.isNaN(place.x()) && Double.isNaN(place.z())) {
      throw new BadInputException(
          Message.of(
              Setting.FIX,
              " names "
                  + own.id()
                  + ", whose place is not known. Write "
                  + own.id()
                  + "=x,y,z, or give it with ",
              Setting.POINTS,
              "."));
    }
    return fixedAt(own, place);
  }
}
