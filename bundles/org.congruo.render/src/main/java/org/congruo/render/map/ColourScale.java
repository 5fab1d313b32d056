package org.congruo.render.map;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.Conformity;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.Tally;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.style.LegendEntry;
import org.congruo.core.deformation.style.ObjectColours;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/** The legend classes by which the patches of a result are coloured. All epochs share one scale. */
public final class ColourScale {
  private static final int[] PURPLES = {0xE0ECF4, 0x9EBCDA, 0x8C96C6, 0x8856A7, 0x5C0F63};
  private static final int GREEN = 0xB8E0B0;
  private static final int YELLOW = 0xE8C51C;
  public static final int GREY = 0xD4D4D4;

  /** Colour of scanned points that lie on no patch. */
  public static final int UNCOMPARED = 0xF0E6CF;

  static final int HATCH_GREY = 0x6A6A6A;
  private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

  /** Lower bound of the range that the classes cover, in metres. */
  private static final double MIN_RANGE = 4e-5;

  private static final LegendEntry UNTESTABLE =
      new LegendEntry("Untestable", Verdict.UNTESTABLE, -UNBOUNDED, UNBOUNDED, HATCH_GREY, true);

  private static final LegendEntry TILTED =
      new LegendEntry("Tilted", Verdict.TILT, -UNBOUNDED, UNBOUNDED, YELLOW, false);
  private static final LegendEntry STILL =
      new LegendEntry(
          "Not significant", Verdict.NOT_SIGNIFICANT, -UNBOUNDED, UNBOUNDED, GREY, false);
  private static final List<LegendEntry> OBSTRUCTED =
      List.of(
          new LegendEntry(
              "Untestable: vegetation",
              Verdict.UNTESTABLE,
              -UNBOUNDED,
              UNBOUNDED,
              0x1B8A3A,
              true,
              List.of(Reason.VEGETATION)),
          new LegendEntry(
              "Untestable: hidden",
              Verdict.UNTESTABLE,
              -UNBOUNDED,
              UNBOUNDED,
              0x000000,
              true,
              List.of(Reason.HIDDEN)),
          new LegendEntry(
              "On an object that went",
              Verdict.UNTESTABLE,
              -UNBOUNDED,
              UNBOUNDED,
              ObjectColours.of(ChangedObject.Kind.DISAPPEARED),
              true,
              List.of(Reason.DISAPPEARED)));

  private final List<LegendEntry> entries;

  private final BiPredicate<LegendEntry, PatchResult> holds;
  private final String title;
  private final Traits traits;

  /**
   * The properties of a scale.
   *
   * @param signed whether the palette's two colours distinguish positive from negative movement
   */
  private record Traits(boolean signed, boolean ofVelocity, Palette palette) {
    static final Traits PLAIN = new Traits(false, false, Palette.BLUE_RED);
    static final Traits SIGNED = new Traits(true, false, Palette.BLUE_RED);
  }

  private ColourScale(
      List<LegendEntry> entries,
      String title,
      Traits traits,
      BiPredicate<LegendEntry, PatchResult> holds) {
    this.traits = traits;
    this.entries = List.copyOf(entries);
    this.title = title;
    this.holds = holds;
  }

  private ColourScale(double[] limits, String per) {
    holds = LegendEntry::matches;
    traits = new Traits(true, !per.isEmpty(), Palette.BLUE_RED);
    title = per.isEmpty() ? "Significant movement" : "Significant velocity";
    List<LegendEntry> classes = new ArrayList<>();
    for (int rank = limits.length; rank >= 0; rank--) {
      classes.add(distanceClass(Verdict.POSITIVE, limits, rank, per));
    }
    for (int rank = 0; rank <= limits.length; rank++) {
      classes.add(distanceClass(Verdict.NEGATIVE, limits, rank, per));
    }
    if (per.isEmpty()) {
      classes.add(TILTED);
    }
    classes.add(STILL);
    classes.add(UNTESTABLE);
    entries = List.copyOf(classes);
  }

  /**
   * Returns a copy with extra classes for the untestable patches of a result that are under
   * vegetation, hidden, or on an object that disappeared.
   */
  public ColourScale explaining(DeformationLayer layer) {
    Set<Reason> present = EnumSet.noneOf(Reason.class);
    layer.rows().forEach(row -> Stream.ofNullable(row.reason()).forEach(present::add));
    List<LegendEntry> classes = new ArrayList<>(entries);
    classes.addAll(
        classes.size() - 1,
        OBSTRUCTED.stream()
            .filter(entry -> present.containsAll(entry.reasons()) && !entries.contains(entry))
            .toList());
    return new ColourScale(classes, title, traits, holds);
  }

  /** Returns a copy with another palette. */
  public ColourScale in(Palette palette) {
    return new ColourScale(
        entries.stream()
            .map(
                entry ->
                    new LegendEntry(
                        entry.label(),
                        entry.verdict(),
                        entry.from(),
                        entry.to(),
                        palette.inPlaceOf(entry.rgb()),
                        entry.hatched(),
                        entry.reasons()))
            .toList(),
        title,
        new Traits(traits.signed(), traits.ofVelocity(), palette),
        holds);
  }

  /** Returns a scale with one class per verdict, regardless of the size of the movement. */
  public static ColourScale ofVerdicts() {
    return new ColourScale(
        List.of(
            new LegendEntry(
                "significant",
                Verdict.POSITIVE,
                -UNBOUNDED,
                UNBOUNDED,
                Palette.BLUE_RED.shade(true, 1),
                false),
            new LegendEntry(
                "significant",
                Verdict.NEGATIVE,
                -UNBOUNDED,
                UNBOUNDED,
                Palette.BLUE_RED.shade(false, 1),
                false),
            TILTED,
            STILL,
            UNTESTABLE),
        "Verdict",
        Traits.SIGNED,
        LegendEntry::matches);
  }

  /** Derives round class limits from the significant distances, ignoring the largest 5%. */
  public static ColourScale of(DeformationLayer layer) {
    return of(layer, "").explaining(layer);
  }

  /**
   * Returns a scale with four classes per sign, with limits at 25%, 50% and 75% of {@code range}
   * metres. {@code per} is a unit suffix such as "/year", or empty.
   */
  public static ColourScale upTo(double range, String per) {
    return new ColourScale(
        new double[] {tidy(range / 4), tidy(range / 2), tidy(0.75 * range)}, per);
  }

  /**
   * Returns a scale that colours patches by their smallest detectable movement, regardless of their
   * verdict.
   */
  public static ColourScale ofDetectable(DeformationLayer layer) {
    double[] values =
        layer.rows().stream()
            .mapToDouble(ColourScale::detectable)
            .filter(value -> value > 0)
            .toArray();
    double[] limits =
        values.length == 0
            ? new double[0]
            : DoubleStream.of(0.1, 0.4, 0.7, 0.95)
                .map(share -> Numbers.roundUp(Quantiles.of(values, share)))
                .distinct()
                .toArray();
    List<LegendEntry> classes = new ArrayList<>();
    for (int rank = 0; limits.length > 0 && rank <= limits.length; rank++) {
      double from = rank == 0 ? -UNBOUNDED : limits[rank - 1];
      double to = rank == limits.length ? UNBOUNDED : limits[rank];
      classes.add(
          new LegendEntry(
              label("", from, to, limits[0] < 0.05),
              Verdict.NOT_SIGNIFICANT,
              from,
              to,
              PURPLES[rank],
              false));
    }
    classes.add(UNTESTABLE);
    return new ColourScale(
        classes,
        "Detectable, 80% power",
        Traits.PLAIN,
        (entry, row) ->
            entry.hatched() || (detectable(row) >= entry.from() && detectable(row) < entry.to()));
  }

  /**
   * Returns a scale that colours patches by whether they are within a tolerance, given in metres.
   */
  public static ColourScale ofTolerance(double tolerance) {
    List<LegendEntry> classes =
        List.of(
            new LegendEntry(
                "Out: too much material",
                Verdict.POSITIVE,
                tolerance,
                UNBOUNDED,
                Palette.BLUE_RED.shade(true, 2),
                false),
            new LegendEntry(
                "Out: too little",
                Verdict.NEGATIVE,
                -UNBOUNDED,
                -tolerance,
                Palette.BLUE_RED.shade(false, 2),
                false),
            new LegendEntry(
                "Undecided", Verdict.NOT_SIGNIFICANT, -UNBOUNDED, UNBOUNDED, YELLOW, false),
            new LegendEntry(
                "In tolerance", Verdict.NOT_SIGNIFICANT, -tolerance, tolerance, GREEN, false),
            UNTESTABLE);
    return new ColourScale(
        classes,
        "Tolerance ± " + Numbers.length(tolerance),
        Traits.PLAIN,
        (entry, row) ->
            entry
                .label()
                .equals(
                    classes
                        .get(
                            switch (Conformity.of(row, tolerance)) {
                              case OUT -> row.distance() > 0 ? 0 : 1;
                              case UNDECIDED -> 2;
                              case IN -> 3;
                              case UNTESTABLE -> 4;
                            })
                        .label()));
  }

  private static double detectable(PatchResult row) {
    return row.measurement() == null ? Double.NaN : row.measurement().detectable();
  }

  /**
   * Derives round class limits from the significant distances or velocities. {@code per} is a unit
   * suffix such as "/year", or empty.
   */
  public static ColourScale of(DeformationLayer layer, String per) {
    double[] sizes =
        layer.rows().stream()
            .filter(row -> row.verdict() == Verdict.POSITIVE || row.verdict() == Verdict.NEGATIVE)
            .mapToDouble(row -> Math.abs(row.distance()))
            .sorted()
            .toArray();
    if (sizes.length == 0) {
      Double lod = Tally.of(layer.rows()).medianLod();
      return new ColourScale(evenLimits(lod == null ? 0.004 : 4 * lod), per);
    }
    double median = sizes[sizes.length / 2];
    double high = sizes[(int) (0.95 * (sizes.length - 1))];
    // If the distances have a long tail, use growing class widths. Equal widths would put nearly
    // all patches into the palest class.
    boolean longTailed = median > MIN_RANGE && high > 5 * median;
    return new ColourScale(longTailed ? growingLimits(median, high) : evenLimits(high), per);
  }

  public String title() {
    return title;
  }

  /** Returns the classes in legend order. Every patch belongs to exactly one class. */
  public List<LegendEntry> entries() {
    return entries;
  }

  /** Returns the classes in legend order, with the direction of movement in their labels. */
  public List<LegendEntry> entries(Sense sense) {
    return entries.stream()
        .map(
            entry ->
                isSigned() && entry.isMovement()
                    ? new LegendEntry(
                        sense.label(entry),
                        entry.verdict(),
                        entry.from(),
                        entry.to(),
                        entry.rgb(),
                        entry.hatched())
                    : entry)
        .toList();
  }

  /** Returns whether two colours stand for the two directions of a movement. */
  public boolean isSigned() {
    return traits.signed();
  }

  public Palette palette() {
    return traits.palette();
  }

  /**
   * Returns a sentence such as "Blue is up, and red is down."; empty if the colours do not show a
   * direction.
   */
  public Optional<String> meaning(Sense sense) {
    return Optional.of(sense.colours(palette())).filter(unused -> isSigned());
  }

  boolean isOfVelocity() {
    return traits.ofVelocity();
  }

  /**
   * Returns a scale that colours all distances, significant or not. It covers {@code range} metres;
   * if that is null, the limits are derived from the data.
   */
  public static ColourScale ofAll(DeformationLayer layer, @Nullable Double range) {
    double[] sizes =
        layer.rows().stream()
            .mapToDouble(row -> Math.abs(row.distance()))
            .filter(Double::isFinite)
            .toArray();
    double median = sizes.length == 0 ? 0 : Quantiles.median(sizes);
    double high = sizes.length == 0 ? 0 : Quantiles.of(sizes, 0.99);
    ColourScale signed =
        range != null
            ? upTo(range, "")
            : new ColourScale(
                median > MIN_RANGE && high > 8 * median
                    ? growingLimits(2 * median, high)
                    : evenLimits(high),
                "");
    return new ColourScale(
        signed.entries.stream().filter(entry -> entry.isMovement() || entry.hatched()).toList(),
        "All distances",
        Traits.SIGNED,
        (entry, row) ->
            entry.hatched()
                || (entry.verdict() == (row.distance() >= 0 ? Verdict.POSITIVE : Verdict.NEGATIVE)
                    && row.distance() >= entry.from()
                    && row.distance() < entry.to()));
  }

  public int indexOf(PatchResult row) {
    for (int i = 0; i < entries.size(); i++) {
      if (holds.test(entries.get(i), row)) {
        return i;
      }
    }
    throw new IllegalArgumentException("No class holds the distance " + row.distance());
  }

  private static double[] evenLimits(double high) {
    double step = Numbers.roundUp(Math.max(high, MIN_RANGE) / 4);
    return new double[] {step, 2 * step, tidy(3 * step)};
  }

  private static double[] growingLimits(double median, double high) {
    double first = Numbers.roundUp(0.7 * median, 1, 2, 5, 10);
    double second =
        Numbers.roundUp(Math.max(1.5 * first, Math.sqrt(first * high) / 2), 1, 2, 5, 10);
    double third = Numbers.roundUp(Math.max(1.5 * second, high / 2), 1, 2, 5, 10);
    return new double[] {first, second, third};
  }

  private static double tidy(double limit) {
    return Double.parseDouble(Numbers.significant(limit, 3));
  }

  /**
   * Builds one legend class of positive or of negative distances. The class nearest zero is left
   * unbounded towards zero, since a patch's verdict already determines its sign.
   */
  private static LegendEntry distanceClass(Verdict side, double[] limits, int rank, String per) {
    double inner = rank == 0 ? -UNBOUNDED : limits[rank - 1];
    double outer = rank == limits.length ? UNBOUNDED : limits[rank];
    boolean positive = side == Verdict.POSITIVE;
    String label = label(positive ? "+" : "−", inner, outer, limits[0] < 0.05) + per;
    return positive
        ? new LegendEntry(label, side, inner, outer, Palette.BLUE_RED.shade(true, rank), false)
        : new LegendEntry(label, side, -outer, -inner, Palette.BLUE_RED.shade(false, rank), false);
  }

  private static String label(String sign, double inner, double outer, boolean millimetres) {
    double factor = millimetres ? 1000 : 1;
    String unit = millimetres ? " mm" : " m";
    String from = inner < 0 ? "0" : sign + Numbers.significant(inner * factor, 3);
    return Double.isInfinite(outer)
        ? "beyond " + from + unit
        : from + " to " + sign + Numbers.significant(outer * factor, 3) + unit;
  }
}
