package org.congruo.analysis.compare;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.congruo.analysis.NoiseSummary;
import org.congruo.analysis.OtherInput;
import org.congruo.core.Fact;
import org.congruo.core.NoiseKind;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.TauMethod;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Conformity;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.EventFigures;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.TestKind;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.VolumeTotals;
import org.congruo.io.file.Json;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code summary.json}. The top-level patch counts are sums over all later epochs.
 *
 * @param crs "EPSG:25832", a name for a system without a code, or null for a local frame
 * @param series null with a single later epoch
 * @param inputs the files of the reference epoch, then those of the later ones
 * @param heightSystem the reference epoch's height system, if it names one
 * @param otherInputs every other file that was read
 * @param parts null unless the result is written in parts
 * @param figures the last epoch's key figures, shown with the answer
 * @param events null with a single later epoch
 */
public record CompareSummary(
    int format,
    String version,
    String answer,
    int patches,
    int tested,
    int significant,
    List<String> warnings,
    @Nullable String crs,
    List<EpochFigures> epochs,
    @Nullable SeriesFigures series,
    Choices settings,
    List<Input> inputs,
    @Nullable String heightSystem,
    List<OtherInput> otherInputs,
    @Json.OnlyIfSet @Nullable Parts parts,
    List<Notice> notices,
    List<Fact> figures,
    @Json.OnlyIfSet @Nullable List<EventFigures> events) {

  /** The version of the format that is written. All earlier ones stay readable. */
  public static final int FORMAT = 1;

  /** Creates a summary with plain-text warnings and no figures. */
  public CompareSummary(
      int format,
      String version,
      String answer,
      int patches,
      int tested,
      int significant,
      List<String> warnings,
      @Nullable String crs,
      List<EpochFigures> epochs,
      @Nullable SeriesFigures series,
      Choices settings,
      List<Input> inputs,
      @Nullable String heightSystem,
      List<OtherInput> otherInputs,
      @Nullable Parts parts) {
    this(
        format,
        version,
        answer,
        patches,
        tested,
        significant,
        warnings,
        crs,
        epochs,
        series,
        settings,
        inputs,
        heightSystem,
        otherInputs,
        parts,
        Notices.behind(warnings),
        List.of(),
        null);
  }

  /** Creates the summary of an unsplit result, with no inputs besides the clouds. */
  public CompareSummary(
      int format,
      String version,
      String answer,
      int patches,
      int tested,
      int significant,
      List<String> warnings,
      @Nullable String crs,
      List<EpochFigures> epochs,
      @Nullable SeriesFigures series,
      Choices settings,
      List<Input> inputs,
      @Nullable String heightSystem) {
    this(
        format,
        version,
        answer,
        patches,
        tested,
        significant,
        warnings,
        crs,
        epochs,
        series,
        settings,
        inputs,
        heightSystem,
        List.of(),
        null);
  }

  /** Creates a summary without a height system. */
  public CompareSummary(
      int format,
      String version,
      String answer,
      int patches,
      int tested,
      int significant,
      List<String> warnings,
      @Nullable String crs,
      List<EpochFigures> epochs,
      @Nullable SeriesFigures series,
      Choices settings,
      List<Input> inputs) {
    this(
        format,
        version,
        answer,
        patches,
        tested,
        significant,
        warnings,
        crs,
        epochs,
        series,
        settings,
        inputs,
        null);
  }

  /**
   * Returns a table with a header row: the events, or the totals per epoch if there are few epochs
   * and no events. Empty for a single later epoch.
   */
  public List<List<String>> table() {
    return events == null || (events.isEmpty() && epochs.size() <= CampaignAssembly.FEW_EPOCHS)
        ? EpochWording.table(epochs)
        : EpochWording.tableOf(events);
  }

  /**
   * The statistics of one later epoch. Medians are in metres. The medians and {@code noise} are
   * null if no patch was tested.
   *
   * @param whiteNoiseSignificant the patches that a test for independent errors would have flagged
   * @param neighbourInflation the largest factor by which scatter between patches inflated the
   *     distance variances
   * @param alignment null unless the epoch was aligned
   * @param answered the fraction of the reference surface's area that could be tested
   * @param methods how many patches were measured in each way
   * @param sides the rule that chose the positive side (the sign of the distance) of most patches:
   *     "station", "found_station", "ground", "inside", "outside" or "axis"
   * @param volumes the total volumes of all regions
   * @param tolerance null unless one was given
   */
  public record EpochFigures(
      int epoch,
      String name,
      int patches,
      int tested,
      int significant,
      int whiteNoiseSignificant,
      Map<Verdict, Integer> verdicts,
      Map<Reason, Integer> reasons,
      @Nullable Double medianDistance,
      @Nullable Double medianLod,
      @Nullable Double medianDetectable,
      int regions,
      @Nullable NoiseSummary noise,
      double neighbourInflation,
      @Nullable AlignmentSummary alignment,
      double answered,
      Map<DistanceMethod, Integer> methods,
      @Nullable String sides,
      @Nullable VolumeTotals volumes,
      @Nullable Tolerance tolerance,
      @Nullable SceneFigures scene) {

    /** Makes figures without objects and vegetation. */
    public EpochFigures(
        int epoch,
        String name,
        int patches,
        int tested,
        int significant,
        int whiteNoiseSignificant,
        Map<Verdict, Integer> verdicts,
        Map<Reason, Integer> reasons,
        @Nullable Double medianDistance,
        @Nullable Double medianLod,
        @Nullable Double medianDetectable,
        int regions,
        @Nullable NoiseSummary noise,
        double neighbourInflation,
        @Nullable AlignmentSummary alignment,
        double answered,
        Map<DistanceMethod, Integer> methods,
        @Nullable String sides,
        @Nullable VolumeTotals volumes,
        @Nullable Tolerance tolerance) {
      this(
          epoch,
          name,
          patches,
          tested,
          significant,
          whiteNoiseSignificant,
          verdicts,
          reasons,
          medianDistance,
          medianLod,
          medianDetectable,
          regions,
          noise,
          neighbourInflation,
          alignment,
          answered,
          methods,
          sides,
          volumes,
          tolerance,
          null);
    }

    /** Creates figures with no sign convention or volumes. {@code answered} is tested / patches. */
    public EpochFigures(
        int epoch,
        String name,
        int patches,
        int tested,
        int significant,
        int whiteNoiseSignificant,
        Map<Verdict, Integer> verdicts,
        Map<Reason, Integer> reasons,
        @Nullable Double medianDistance,
        @Nullable Double medianLod,
        @Nullable Double medianDetectable,
        int regions,
        @Nullable NoiseSummary noise,
        double neighbourInflation,
        @Nullable AlignmentSummary alignment) {
      this(
          epoch,
          name,
          patches,
          tested,
          significant,
          whiteNoiseSignificant,
          verdicts,
          reasons,
          medianDistance,
          medianLod,
          medianDetectable,
          regions,
          noise,
          neighbourInflation,
          alignment,
          (double) tested / Math.max(1, patches),
          Map.of(),
          null,
          null,
          null);
    }

    /** Returns display lines on how the noise was modelled, and how that affected the test. */
    public List<Fact> noiseFacts() {
      return EpochWording.noiseFacts(this);
    }
  }

  /**
   * The velocities over all epochs.
   *
   * @param timeUnit "year", or "epoch" without dates
   * @param times each epoch's time since the reference
   */
  public record SeriesFigures(String timeUnit, List<Double> times, int tested, int significant) {}

  /**
   * The numbers of patches that are in tolerance, out of tolerance, or too close to the limit to
   * decide. The limit is in metres.
   */
  public record Tolerance(double limit, long in, long out, long undecided) {
    static Tolerance of(double limit, Map<Conformity, Long> counts) {
      return new Tolerance(
          limit,
          counts.getOrDefault(Conformity.IN, 0L),
          counts.getOrDefault(Conformity.OUT, 0L),
          counts.getOrDefault(Conformity.UNDECIDED, 0L));
    }
  }

  /**
   * How a result was split into parts. The medians of its epochs come from the overview.
   *
   * @param size the maximum number of patches per part
   * @param index the name of the GeoPackage that lists the parts
   * @param overviewStep the overview holds every n-th patch along each axis
   */
  public record Parts(int count, int size, String index, int overviewStep) {}

  /** The checksum of an input file other than a cloud. */
  public record Checksum(Path file, String sha256) {}

  /**
   * The 4 x 4 matrix that transformed a later epoch from its own coordinates to the reference's.
   */
  public record Matrix(Path file, double[][] rows) {}

  /**
   * The settings of the test, as they were used.
   *
   * @param chosenFromData the names of the settings that were derived from the data because the
   *     user gave none
   */
  public record Choices(
      double cell,
      double maxDistance,
      Set<Integer> classes,
      @Nullable String crs,
      List<String> columns,
      double alpha,
      Correction correction,
      TestKind test,
      double registrationSigma,
      @Nullable Path stable,
      @Nullable Double targetRadius,
      @Nullable Path patches,
      @Nullable Path area,
      List<Checksum> groundFiles,
      List<String> dates,
      NoiseKind noise,
      @Nullable Path sensor,
      @Nullable String sensorSha256,
      List<List<Vector3>> stations,
      TauMethod tau,
      long seed,
      List<String> chosenFromData,
      List<Matrix> matrices,
      @Nullable Path exclude,
      boolean stableOutside,
      boolean keepVegetation,
      @Nullable Path bare) {
    /** Creates choices without excluded areas. */
    public Choices(
        double cell,
        double maxDistance,
        Set<Integer> classes,
        @Nullable String crs,
        List<String> columns,
        double alpha,
        Correction correction,
        TestKind test,
        double registrationSigma,
        @Nullable Path stable,
        @Nullable Double targetRadius,
        @Nullable Path patches,
        @Nullable Path area,
        List<Checksum> groundFiles,
        List<String> dates,
        NoiseKind noise,
        @Nullable Path sensor,
        @Nullable String sensorSha256,
        List<List<Vector3>> stations,
        TauMethod tau,
        long seed,
        List<String> chosenFromData,
        List<Matrix> matrices) {
      this(
          cell,
          maxDistance,
          classes,
          crs,
          columns,
          alpha,
          correction,
          test,
          registrationSigma,
          stable,
          targetRadius,
          patches,
          area,
          groundFiles,
          dates,
          noise,
          sensor,
          sensorSha256,
          stations,
          tau,
          seed,
          chosenFromData,
          matrices,
          null,
          false,
          false,
          null);
    }

    /** Creates choices without transformation matrices. */
    public Choices(
        double cell,
        double maxDistance,
        Set<Integer> classes,
        @Nullable String crs,
        List<String> columns,
        double alpha,
        Correction correction,
        TestKind test,
        double registrationSigma,
        @Nullable Path stable,
        @Nullable Double targetRadius,
        @Nullable Path patches,
        @Nullable Path area,
        List<Checksum> groundFiles,
        List<String> dates,
        NoiseKind noise,
        @Nullable Path sensor,
        @Nullable String sensorSha256,
        List<List<Vector3>> stations,
        TauMethod tau,
        long seed,
        List<String> chosenFromData) {
      this(
          cell,
          maxDistance,
          classes,
          crs,
          columns,
          alpha,
          correction,
          test,
          registrationSigma,
          stable,
          targetRadius,
          patches,
          area,
          groundFiles,
          dates,
          noise,
          sensor,
          sensorSha256,
          stations,
          tau,
          seed,
          chosenFromData,
          List.of());
    }

    /** Returns the settings for display. */
    public List<Fact> facts() {
      return new ChoiceWording(this).facts();
    }
  }

  /**
   * One cloud file that was read. {@code relativeFile} is its path relative to the result folder,
   * and {@code points} is the number of points read.
   */
  public record Input(
      int epoch,
      Path file,
      String relativeFile,
      String sha256,
      String format,
      long points,
      @Nullable String crs) {}
}
