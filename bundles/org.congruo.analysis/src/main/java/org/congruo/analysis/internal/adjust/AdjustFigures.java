package org.congruo.analysis.internal.adjust;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.congruo.analysis.InputFile;
import org.congruo.analysis.OtherInput;
import org.congruo.analysis.Version;
import org.congruo.analysis.internal.scans.ScanWording;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.MountGeometry;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.scans.ControlPoint;
import org.congruo.core.scans.Scan;
import org.congruo.core.scans.ScanAdjustment;
import org.congruo.core.work.Numbers;
import org.congruo.io.layer.ScanLayers;
import org.congruo.io.trajectory.MountFile;
import org.jspecify.annotations.Nullable;

/** Builds the summary of a scan adjustment, with its statistics and warnings. */
record AdjustFigures(String name, ScanAdjustment adjustment, double cell) {
  private static final List<String> MOUNT_VALUES =
      List.of(
          "the boresight about the forward axis",
          "the boresight about the sideways axis",
          "the boresight about the upright axis",
          "the clock");

  /**
   * Warn if the scans' common height offset from the control points exceeds this, in metres. GNSS
   * error rarely explains more.
   */
  private static final double MAX_PLAUSIBLE_OFFSET = 0.12;

  AdjustSummary summary(
      List<String> clouds,
      @Nullable SpatialReference crs,
      List<Notice> ofFiles,
      List<InputFile> inputs,
      List<OtherInput> others) {
    ScanWording wording = new ScanWording(adjustment);
    ScanAdjustment.Agreement all = wording.agreement();
    List<AdjustSummary.Mount> mounts = mounts();
    List<Notice> warnings = new ArrayList<>(ofFiles);
    // Drop the warnings' advice to disable the adjustment, since this job has no such option.
    wording.doubts().forEach(doubt -> warnings.add(doubt.withRemedy("").about(name)));
    warnings.addAll(aboutControl());
    double[] densities = adjustment.densities();
    return new AdjustSummary(
        AdjustSummary.FORMAT,
        Version.current(),
        answer(all),
        adjustment.scans().size(),
        adjustment.isApplied(),
        all.ties(),
        wording.worstTies().size(),
        known(all.before()),
        known(all.after()),
        mounts.isEmpty() ? null : mounts.get(0),
        mounts,
        IntStream.range(0, densities.length)
            .mapToObj(scan -> rowOf(scan, densities[scan]))
            .toList(),
        adjustment.checks().stream()
            .map(
                check -> {
                  ControlPoint.Kind kind = check.control().kind().orElse(null);
                  return new AdjustSummary.ControlRow(
                      check.control().point().id(),
                      kind,
                      ScanLayers.verdictOf(check),
                      kind == null ? null : check.before(),
                      kind == null ? null : check.after());
                })
            .toList(),
        clouds,
        crs == null ? null : crs.identifier(),
        Notices.of(warnings),
        List.of(
            new Fact(
                "Ties",
                "on plain surfaces, in cubes of "
                    + Numbers.length(cell)
                    + "; one in five was kept out to judge the fit"),
            new Fact("Assumed", "that most of each overlap stood still during the survey")),
        inputs,
        others,
        Notices.ranked(warnings),
        figures(wording, mounts));
  }

  /**
   * Returns the GNSS outages of a moving scan: the time intervals in which the trajectory's sigma
   * exceeds twice its median.
   */
  static List<Span> outagesOf(Scan scan) {
    List<Span> outages = new ArrayList<>();
    double[] times = scan.path().timeline().times();
    double[] sigmas = scan.path().sigmas().stream().mapToDouble(Vector3::length).toArray();
    double limit = 2 * Quantiles.median(sigmas);
    for (int i = 1; i < times.length && scan.kind() == Scan.Kind.PASS; i++) {
      if (sigmas[i] > limit && scan.times().contains(times[i])) {
        boolean goesOn = !outages.isEmpty() && outages.get(outages.size() - 1).to() == times[i - 1];
        outages.add(
            new Span(goesOn ? outages.remove(outages.size() - 1).from() : times[i - 1], times[i]));
      }
    }
    return outages;
  }

  private String answer(ScanAdjustment.Agreement all) {
    int count = adjustment.scans().size();
    if (Double.isNaN(all.before())) {
      return name
          + (count == 1
              ? " is one scan, with no overlap to check it on."
              : ": its scans do not overlap enough to be checked on each other.");
    }
    String scans =
        name
            + (count == 1
                ? ": its visits to the same ground"
                : ": its " + Numbers.count(count) + " scans");
    return adjustment.isApplied()
        ? scans
            + " were adjusted to each other; they differed by "
            + Numbers.length(all.before())
            + ", and now by "
            + Numbers.length(all.after())
            + "."
        : scans + " agree to " + Numbers.length(all.before()) + ", and were left as they are.";
  }

  private List<Fact> figures(ScanWording wording, List<AdjustSummary.Mount> mounts) {
    List<ScanAdjustment.Check> used =
        adjustment.checks().stream()
            .filter(check -> ScanLayers.verdictOf(check).equals("used"))
            .toList();
    List<Fact> figures = new ArrayList<>(adjustment.isApplied() ? wording.extremes() : List.of());
    figures.add(
        new Fact(
            "Control points",
            !used.isEmpty()
                ? used.size()
                    + " of "
                    + adjustment.checks().size()
                    + " hold it. It missed them by "
                    + rmsOf(used, ScanAdjustment.Check::before)
                    + ", and now by "
                    + rmsOf(used, ScanAdjustment.Check::after)
                    + " (RMS)"
                : adjustment.isApplied()
                    ? "none holds it, so an error that all its scans share remains"
                    : "none, and no point was moved"));
    for (AdjustSummary.Mount mount : mounts) {
      MountFile.Angles angles = mount.boresightDeg();
      MountFile.Angles sigmas = mount.sigmas().boresightDeg();
      Double clock = mount.sigmas().timeOffset();
      if (mount.notShown().size() < MOUNT_VALUES.size()) {
        figures.add(
            new Fact(
                "Boresight",
                "roll "
                    + degrees(angles.roll(), sigmas.roll())
                    + ", pitch "
                    + degrees(angles.pitch(), sigmas.pitch())
                    + ", yaw "
                    + degrees(angles.yaw(), sigmas.yaw())
                    + ", in "
                    + mount.file()));
      }
      if (clock != null) {
        figures.add(
            new Fact(
                "Time offset", Numbers.withSigma(1000 * mount.timeOffset(), 1000 * clock) + " ms"));
      }
      if (!mount.notShown().isEmpty()) {
        figures.add(
            new Fact(
                "Not shown",
                String.join("; ", mount.notShown())
                    + ". Passes in opposite directions along houses can show them"));
      }
    }
    return figures;
  }

  private static String rmsOf(
      List<ScanAdjustment.Check> checks, Function<ScanAdjustment.Check, Vector3> offset) {
    double[] plan =
        checks.stream()
            .filter(check -> !check.control().kind().equals(Optional.of(ControlPoint.Kind.HEIGHT)))
            .map(offset)
            .mapToDouble(one -> one.x() * one.x() + one.y() * one.y())
            .toArray();
    return Numbers.length(
            Math.sqrt(
                checks.stream()
                    .map(offset)
                    .mapToDouble(one -> one.z() * one.z())
                    .average()
                    .orElse(0)))
        + " in height"
        + (plan.length == 0
            ? ""
            : " and " + Numbers.length(Math.sqrt(Columns.mean(plan))) + " in plan");
  }

  private static String degrees(double value, double sigma) {
    return (sigma < 1e-5 ? Numbers.fixed(value, 3) : Numbers.withSigma(value, sigma)) + "°";
  }

  private List<Notice> aboutControl() {
    List<Notice> notices = new ArrayList<>();
    List<String> wrong =
        adjustment.checks().stream()
            .filter(ScanAdjustment.Check::wrong)
            .map(
                check ->
                    check.control().point().id()
                        + " (by "
                        + Numbers.length(check.after().length())
                        + ")")
            .toList();
    List<String> lost =
        adjustment.checks().stream()
            .filter(check -> check.control().kind().isEmpty())
            .map(check -> check.control().point().id())
            .toList();
    List<String> plain =
        adjustment.checks().stream()
            .filter(
                check ->
                    check.control().point().kind() == ControlPoint.Kind.MARK
                        && check.control().kind().equals(Optional.of(ControlPoint.Kind.HEIGHT)))
            .map(check -> check.control().point().id())
            .toList();
    if (!wrong.isEmpty()) {
      notices.add(
          Notice.serious(
              "These control points disagree with the scans and with the others, and were left out: "
                  + ScanWording.listOf(wrong)
                  + ". Check their coordinates."
                  + (adjustment.checks().size() - wrong.size() - lost.size() < 3
                      ? " So few are left that the wrong one may be another, and the cloud may be off by as much."
                      : "")));
    }
    double[] heights =
        adjustment.checks().stream()
            .filter(check -> ScanLayers.verdictOf(check).equals("used"))
            .mapToDouble(check -> check.before().z())
            .toArray();
    if (heights.length > 0 && Math.abs(Quantiles.median(heights)) > MAX_PLAUSIBLE_OFFSET) {
      notices.add(
          Notice.caution(
              "The scans lay "
                  + Numbers.length(Math.abs(Quantiles.median(heights)))
                  + (Quantiles.median(heights) > 0 ? " above" : " below")
                  + " the control points as a whole, and were moved to them. Check that both have the same heights, and that no antenna's or pole's height is missing."));
    }
    if (!lost.isEmpty()) {
      notices.add(
          Notice.caution(
              "No scan shows these control points: "
                  + ScanWording.listOf(lost)
                  + ". They are hidden, or lie over half a metre off. A sphere is only sought if its kind says so."));
    }
    if (!plain.isEmpty()) {
      notices.add(
          Notice.caution(
              "No round, bright mark was found at these control points, so only their heights count: "
                  + ScanWording.listOf(plain)
                  + "."));
    }
    return notices;
  }

  private List<AdjustSummary.Mount> mounts() {
    List<ScanAdjustment.Mount> all = adjustment.mounts();
    return IntStream.range(0, all.size())
        .mapToObj(
            i -> {
              ScanAdjustment.Mount own = all.get(i);
              MountGeometry found = own.geometry();
              return new AdjustSummary.Mount(
                  i == 0 ? "mount.json" : "mount-" + (i + 1) + ".json",
                  MountFile.Angles.of(found.boresight().degrees()),
                  found.timeOffset(),
                  new AdjustSummary.Sigmas(
                      MountFile.Angles.of(own.angleSigmasDeg()),
                      own.shown().get(3) ? found.timeOffsetSigma() : null),
                  IntStream.range(0, MOUNT_VALUES.size())
                      .filter(k -> !own.shown().get(k))
                      .mapToObj(MOUNT_VALUES::get)
                      .toList());
            })
        .toList();
  }

  private AdjustSummary.ScanRow rowOf(int number, double density) {
    Scan scan = adjustment.scans().get(number);
    ScanAdjustment.Agreement own =
        adjustment.agreement(tie -> tie.first().scan() == number || tie.second().scan() == number);
    List<ScanLayers.Moment> moments = new ScanLayers(adjustment).momentsOf(number);
    return new AdjustSummary.ScanRow(
        scan.name(),
        scan.kind(),
        scan.source(),
        scan.points(),
        scan.times().from(),
        scan.times().to(),
        known(density),
        own.ties(),
        known(own.before()),
        known(own.after()),
        moments.stream().mapToDouble(moment -> moment.shift().length()).max().orElse(0),
        Double.isNaN(moments.get(0).sigma().z())
            ? null
            : Quantiles.median(
                moments.stream().mapToDouble(moment -> moment.sigma().z()).toArray()),
        outagesOf(scan).stream().mapToDouble(Span::length).sum(),
        Optional.ofNullable(scan.path().platform())
            .map(Placement.Platform::fixedShare)
            .orElse(null));
  }

  private static @Nullable Double known(double value) {
    return Double.isNaN(value) ? null : value;
  }
}
