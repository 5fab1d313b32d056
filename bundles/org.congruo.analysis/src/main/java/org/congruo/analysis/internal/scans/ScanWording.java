package org.congruo.analysis.internal.scans;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.internal.stable.Places;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.scans.Scan;
import org.congruo.core.scans.ScanAdjustment;
import org.congruo.core.scans.ScanMotion;
import org.congruo.core.scans.Tie;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/** Describes the results and limitations of one epoch's scan adjustment. */
public record ScanWording(ScanAdjustment adjustment) {
  private static final int MAX_NAMED = 5;

  /** Fraction of rejected ties above which to warn. Noise and edges cause a few rejections. */
  private static final double MAX_REJECTED_SHARE = 0.1;

  /**
   * Warn of too little stable ground if the largest height sigma along the trajectories exceeds
   * this multiple of the lower quartile of those sigmas.
   */
  private static final double MAX_SIGMA_RATIO = 8;

  /** The ties between two scans, given by their indices. {@code first} is the higher index. */
  public record Pair(int first, int second, List<ScanAdjustment.Residual> ties) {
    /** Returns the RMS of the inlier ties, before or after the adjustment. */
    public double differBy(boolean after) {
      return Math.sqrt(
          ties.stream()
              .filter(ScanAdjustment.Residual::used)
              .mapToDouble(one -> Math.pow(after ? one.after() : one.tie().difference(), 2))
              .average()
              .orElse(0));
    }
  }

  /**
   * Returns the pairs of scans that share more than a few ties. The pairs are sorted by their RMS
   * difference before the adjustment, largest first.
   */
  public List<Pair> pairs() {
    Map<List<Integer>, List<ScanAdjustment.Residual>> byPair =
        tiesWithinEpoch().stream()
            .collect(
                Collectors.groupingBy(
                    one -> one.tie().scans(), LinkedHashMap::new, Collectors.toList()));
    return byPair.entrySet().stream()
        .filter(pair -> pair.getValue().size() >= 2 * MAX_NAMED)
        .map(pair -> new Pair(pair.getKey().get(1), pair.getKey().get(0), pair.getValue()))
        .sorted(Comparator.comparingDouble(pair -> -pair.differBy(false)))
        .toList();
  }

  public ScanAdjustment.Agreement agreement() {
    return adjustment.agreement(tie -> !tie.isBetweenEpochs());
  }

  /** Returns a sentence on how well the overlapping scans agree; empty if they have no ties. */
  public Optional<String> overlaps() {
    ScanAdjustment.Agreement all = agreement();
    if (Double.isNaN(all.before())) {
      return Optional.empty();
    }
    int count = adjustment.scans().size();
    String scans =
        count == 1 ? "its visits to the same ground" : "its " + Numbers.count(count) + " scans";
    if (!adjustment.isApplied()) {
      return Optional.of(
          scans
              + " agree to "
              + Numbers.length(all.before())
              + " where they overlap. No correction brings them closer, so they were left as they are.");
    }
    return Optional.of(
        scans
            + " were adjusted to each other. Where they overlap, they differed by "
            + Numbers.length(all.before())
            + ", and now by "
            + Numbers.length(all.after())
            + " (robust RMS of ties kept out of the fit)."
            + extremes().stream()
                .map(one -> " " + one.name() + ": " + one.value() + ".")
                .collect(Collectors.joining()));
  }

  /** Returns the pair of scans that differed most, and the largest correction. */
  public List<Fact> extremes() {
    double[] shifts =
        IntStream.range(0, adjustment.scans().size())
            .mapToDouble(
                scan -> adjustment.motionOf(scan).map(ScanMotion::largestShift).orElse(0.0))
            .toArray();
    int most = Ranking.ascending(shifts)[shifts.length - 1];
    return Stream.concat(
            pairs().stream()
                .filter(pair -> pair.first() != pair.second())
                .limit(1)
                .map(
                    pair ->
                        new Fact(
                            "Worst pair",
                            nameOf(pair.second())
                                + " and "
                                + nameOf(pair.first())
                                + ", "
                                + Numbers.length(pair.differBy(false))
                                + " apart (RMS)")),
            Stream.of(
                new Fact(
                    "Largest correction", Numbers.length(shifts[most]) + ", of " + nameOf(most))))
        .toList();
  }

  /** Returns the warnings about scans without ties, and about ties that disagree. */
  public List<Notice> doubts() {
    List<Notice> notices = new ArrayList<>();
    int[] loose =
        IntStream.range(0, adjustment.scans().size())
            .filter(scan -> !adjustment.isTied(scan))
            .toArray();
    if (loose.length > 0 && adjustment.scans().size() > 1) {
      notices.add(
          Notice.routine(
              (loose.length == adjustment.scans().size()
                      ? "its "
                          + Numbers.count(loose.length)
                          + " scans share too little plain surface to be checked against each other"
                      : "these scans share too little plain surface with the others to be checked: "
                          + listOf(Arrays.stream(loose).mapToObj(this::nameOf).toList()))
                  + ". They were not adjusted."));
    }
    List<ScanAdjustment.Residual> tiesWithinEpoch = tiesWithinEpoch();
    long rejected = tiesWithinEpoch.stream().filter(one -> !one.used()).count();
    if (rejected > MAX_REJECTED_SHARE * tiesWithinEpoch.size()) {
      notices.add(
          Notice.caution(
                  Numbers.percent((double) rejected / tiesWithinEpoch.size())
                      + " of the ties between its scans disagree with the rest, and were left out. Traffic, plants or ground that moved during the survey do that. The worst is at "
                      + Numbers.point(worstTies().get(0).tie().place())
                      + ".")
              .withRemedy("If most of an overlap moved, give {} none.", Setting.ADJUST));
    }
    return notices;
  }

  /**
   * Returns the rejected ties between scans of this epoch, the largest standardised residual first.
   */
  public List<ScanAdjustment.Residual> worstTies() {
    return tiesWithinEpoch().stream()
        .filter(one -> !one.used())
        .sorted(Comparator.comparingDouble(one -> -Math.abs(one.after()) / one.tie().sigma()))
        .toList();
  }

  List<Notice> inComparison(Places.@Nullable Stable stable) {
    boolean declared = stable != null && stable.declared();
    List<Notice> notices = new ArrayList<>();
    boolean mattered =
        adjustment.isApplied()
            && pairs().stream().anyMatch(pair -> pair.differBy(false) > 2 * pair.differBy(true));
    overlaps()
        .map(said -> mattered ? Notice.caution(said) : Notice.routine(said))
        .map(
            notice ->
                stable == null && adjustment.isApplied()
                    ? notice.withRemedy(
                        "An error that they share cannot be seen, and so widens every test: {} takes it out.",
                        Setting.STABLE)
                    : notice)
        .ifPresent(notices::add);
    notices.addAll(doubts());
    ScanAdjustment.Agreement between = adjustment.agreement(Tie::isBetweenEpochs);
    if (adjustment.followsReference() && !Double.isNaN(between.before())) {
      String aligned =
          "its alignment with the reference varies along the scanner's way. The stable ground differed by "
              + Numbers.length(between.before())
              + ", and now by "
              + Numbers.length(between.after())
              + ".";
      notices.add(
          declared
              ? Notice.routine(aligned)
              : Notice.caution(
                      aligned
                          + " Where most of what the scanner saw for a few seconds moved as one, that was taken for an error of its trajectory.")
                  .withRemedy("Give {} polygons if that may be so.", Setting.STABLE));
      weakestPositionWarning().ifPresent(notices::add);
      adjustment.jumps().stream()
          .findFirst()
          .filter(unused -> !declared)
          .ifPresent(
              place ->
                  notices.add(
                      Notice.serious(
                              "near "
                                  + Numbers.point(place)
                                  + " it was corrected more abruptly than a trajectory usually errs. That is an outage, or else the whole street moved there, and the movement is missing from the result.")
                          .withRemedy(
                              "Give {} polygons that leave that place out.", Setting.STABLE)));
    }
    return notices;
  }

  /**
   * Returns a warning that names the trajectory position with the largest height sigma. Empty
   * unless that sigma exceeds {@link #MAX_SIGMA_RATIO} times the lower quartile of all height
   * sigmas.
   */
  private Optional<Notice> weakestPositionWarning() {
    record Held(Vector3 place, double sigma) {}
    List<Held> all = new ArrayList<>();
    for (int number = 0; number < adjustment.scans().size(); number++) {
      Scan scan = adjustment.scans().get(number);
      for (double time = scan.times().from() + 0.5;
          scan.moves() && time < scan.times().to() - 0.5;
          time += 1) {
        all.add(new Held(scan.path().placeAt(time), adjustment.sigmaOf(number, time).z()));
      }
    }
    return all.stream()
        .max(Comparator.comparingDouble(Held::sigma))
        .filter(
            worst ->
                worst.sigma()
                    > MAX_SIGMA_RATIO
                        * Quantiles.of(all.stream().mapToDouble(Held::sigma).toArray(), 0.25))
        .map(
            worst ->
                Notice.caution(
                    "too little stable ground holds its trajectory near "
                        + Numbers.point(worst.place())
                        + ", where its height is uncertain by "
                        + Numbers.length(worst.sigma())
                        + ". Add stable ground there."));
  }

  public String nameOf(int scan) {
    return adjustment.scans().get(scan).name();
  }

  public static String listOf(List<String> names) {
    return String.join(", ", names.subList(0, Math.min(MAX_NAMED, names.size())))
        + (names.size() > MAX_NAMED ? " and " + (names.size() - MAX_NAMED) + " more" : "");
  }

  private List<ScanAdjustment.Residual> tiesWithinEpoch() {
    return adjustment.residuals().stream().filter(one -> !one.tie().isBetweenEpochs()).toList();
  }
}
