package org.congruo.analysis.internal.wording;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.NoiseSummary;
import org.congruo.core.Fact;
import org.congruo.core.NoiseKind;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.noise.model.NoiseAccount;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.noise.order.ScanSetup;
import org.congruo.core.noise.sensor.SensorProfile;
import org.congruo.core.work.Numbers;
import org.congruo.io.sensor.ProfileFile;
import org.jspecify.annotations.Nullable;

/**
 * Describes which noise parameters were given, estimated or assumed, and warns if the noise model
 * is doubtful.
 */
public record NoiseWording(
    NoiseSettings settings, NoiseModel.Request request, NoiseAccount account) {
  /** The warning for an epoch that is a raster terrain model. */
  public static final Notice TERRAIN_MODEL =
      Notice.caution(
              "it is a terrain model, whose pixels are not independent measurements. They were taken as points, with the correlation that their scatter within and between patches shows.")
          .withRemedy(
              "Smoother errors look like movement, unless {} measures them.", Setting.STABLE);

  /** Warn if the noise was estimated from fewer patches than this. */
  private static final int FEW_PATCHES = 10;

  /** Warn if the scan's sample rate exceeds the sensor profile's by more than this factor. */
  private static final double MAX_RATE_RATIO = 1.2;

  /** Reads the sensor profile, if there is one. */
  public static NoiseModel.Request request(NoiseSettings settings) {
    Path sensor = settings.sensor();
    return new NoiseModel.Request(
        settings.model(),
        sensor == null ? null : ProfileFile.read(sensor),
        settings.tau(),
        settings.seed());
  }

  /**
   * Returns the noise summary of a scene, and emits its warnings. {@code kinds} has one entry per
   * kind of surface, the largest first; if it is empty, the result is null.
   */
  public static @Nullable NoiseSummary describe(
      NoiseSettings settings,
      NoiseModel.Request request,
      List<NoiseAccount> kinds,
      Consumer<Notice> warn) {
    if (kinds.isEmpty()) {
      return null;
    }
    NoiseWording wording = new NoiseWording(settings, request, kinds.get(0));
    wording.cautions().forEach(warn);
    wording.disagreement().ifPresent(warn);
    return wording.summary(kinds.subList(1, kinds.size()));
  }

  public NoiseSummary summary() {
    return summary(List.of());
  }

  /** Returns the noise summary, with a line for each of the scene's other kinds of surface. */
  public NoiseSummary summary(List<NoiseAccount> others) {
    NoiseAccount.Estimate estimate = account.estimate();
    NoiseAccount.Check check = account.check();
    return new NoiseSummary(
        settings.model(),
        estimate == null ? "profile" : "estimated",
        perEpoch(setup -> setup.source().keyword()),
        perEpoch(
            setup ->
                setup.foundStation() != null
                    ? "found"
                    : setup.epoch().isGeoreferenced()
                        ? "georeferenced"
                        : setup.knowsStation() ? "given" : "unknown"),
        estimate == null ? null : estimate.sigma(),
        estimate == null ? null : estimate.hurst(),
        estimate == null ? null : estimate.correlatedShare(),
        account.tau(),
        check.varianceFactor(),
        check.betweenLines(),
        check.agrees(),
        statements(others));
  }

  private List<Fact> statements(List<NoiseAccount> others) {
    List<Fact> facts = new ArrayList<>();
    facts.add(new Fact("Noise model", model()));
    facts.add(new Fact("Noise size", size()));
    others.forEach(
        other ->
            facts.add(
                new Fact("Other surface", new NoiseWording(settings, request, other).size())));
    facts.add(new Fact("Scan order", bothOrEach(setup -> setup.source().description())));
    facts.add(new Fact("Station", bothOrEach(NoiseWording::station)));
    facts.add(
        new Fact(
            "Global test",
            "within patches, the residuals "
                + (account.check().agrees() ? "agree" : "do not agree")
                + " with the model: "
                + factors()
                + ". This cannot show errors that shift whole patches"));
    return facts;
  }

  /** Returns the warnings other than that of the global test. */
  public List<Notice> cautions() {
    List<Notice> warnings = new ArrayList<>();
    SensorProfile profile = request.profile();
    if (profile != null && account.estimate() != null) {
      warnings.add(
          Notice.caution(
                  "The sensor profile could not be carried to the points, because the station is not known. The size of the noise was estimated instead.")
              .withRemedy("Give {}.", Setting.STATION));
    }
    if (account.estimate() != null
        && account.patches() < FEW_PATCHES
        && settings.model() != NoiseKind.DIAGONAL) {
      warnings.add(
          Notice.caution(
              "The noise was estimated from only "
                  + patches()
                  + ", so its long-range correlation is partly assumed. A profile from congruo calibrate is more certain."));
    }
    for (ScanSetup setup : account.setups()) {
      if (setup.doubtsStation()) {
        warnings.add(
            Notice.caution(
                    setup.epoch().name()
                        + ": its scan lines do not come from the station that was given, or that its file states.")
                .withRemedy("Check {}.", Setting.STATION));
      }
      Double rate = profile == null ? null : profile.sampleRateHz();
      if (rate != null && setup.sampleRate() > MAX_RATE_RATIO * rate) {
        warnings.add(
            Notice.caution(
                setup.epoch().name()
                    + ": its time stamps show "
                    + Numbers.significant(setup.sampleRate(), 3)
                    + " samples a second, more than the profile's sampleRateHz. Lags were counted at the scan's own rate."));
      }
      if (profile != null
          && profile.range().intensity() != null
          && setup.epoch().cloud().intensity() == null) {
        warnings.add(
            Notice.caution(
                setup.epoch().name()
                    + ": it has no intensities, so the profile's range.sigma was used for all its points."));
      }
    }
    return warnings;
  }

  /** Returns a warning if the residuals fail the global test of the noise model. */
  public Optional<Notice> disagreement() {
    NoiseAccount.Check check = account.check();
    if (check.agrees()) {
      return Optional.empty();
    }
    boolean tooSmall =
        check.betweenLines() > 1.2 || (check.varianceFactor() > 1 && !(check.betweenLines() < 0.8));
    Notice misfit =
        Notice.caution(
            "The residuals do not agree with the noise model: "
                + factors()
                + ". "
                + (tooSmall
                    ? "Unless the surface is just rough, too many patches are flagged."
                    : "Small movements may be missed."));
    return Optional.of(
        settings.model() == NoiseKind.DIAGONAL && tooSmall
            ? misfit.withRemedy("Use {} full.", Setting.NOISE)
            : account.estimate() == null
                ? misfit.withRemedy(
                    "Check the profile and {}, or leave out {}.", Setting.STATION, Setting.SENSOR)
                : misfit.withRemedy("Check the flagged share on ground that did not move."));
  }

  private String model() {
    return settings.model().keyword()
        + ": "
        + switch (settings.model()) {
          case FULL -> "range and angle errors are correlated in time";
          case RANGE ->
              "range errors are correlated in time, and angle errors assumed to be independent";
          case DIAGONAL -> "all errors are assumed to be independent";
          case VIF ->
              "independent errors, with variances multiplied by tau "
                  + (account.tau().isEmpty()
                      ? "from each patch's residuals (" + settings.tau().keyword() + ")"
                      : "= "
                          + Numbers.significant(account.tau().get(0), 3)
                          + " for the range and "
                          + Numbers.significant(account.tau().get(1), 3)
                          + " for the angles");
        };
  }

  private String size() {
    NoiseAccount.Estimate estimate = account.estimate();
    if (estimate == null) {
      return "from the profile "
          + Objects.requireNonNull(settings.sensor()).getFileName()
          + "; scatter clearly beyond it counts as roughness";
    }
    return "estimated from "
        + patches()
        + " of the two epochs, which are assumed to be alike in their correlation: typically "
        + Numbers.length(estimate.sigma())
        + " along the normal, "
        + (estimate.correlatedShare() == 0
            ? "with no correlation found"
            : Numbers.percent(estimate.correlatedShare())
                + " of its variance correlated, Hurst exponent "
                + Numbers.fixed(estimate.hurst(), 2))
        + (estimate.roughShare() > 0.5 && estimate.correlatedShare() > 0
            ? " (mostly assumed, since the surface is rough)"
            : "");
  }

  private String patches() {
    return Numbers.count(account.patches()) + (account.patches() == 1 ? " patch" : " patches");
  }

  private String factors() {
    NoiseAccount.Check check = account.check();
    return "their variance is "
        + Numbers.fixed(check.varianceFactor(), 2)
        + " times the expected one"
        + (Double.isNaN(check.betweenLines())
            ? ""
            : ", and " + Numbers.fixed(check.betweenLines(), 2) + " times between scan lines");
  }

  private static String station(ScanSetup setup) {
    if (setup.epoch().isGeoreferenced()) {
      return "from geo-referencing, whose uncertainty is part of every test";
    }
    if (setup.foundStation() != null) {
      return "not given; found from the scan pattern";
    }
    return setup.knowsStation()
        ? "given, or stated by the file; the scanner is assumed to be levelled"
        : "not known, so range errors are assumed to dominate";
  }

  private List<String> perEpoch(Function<ScanSetup, String> text) {
    return account.setups().stream().map(text).toList();
  }

  private String bothOrEach(Function<ScanSetup, String> text) {
    List<String> texts = perEpoch(text);
    return texts.get(0).equals(texts.get(1))
        ? texts.get(0)
        : String.join(". ", perEpoch(setup -> setup.epoch().name() + ": " + text.apply(setup)));
  }
}
