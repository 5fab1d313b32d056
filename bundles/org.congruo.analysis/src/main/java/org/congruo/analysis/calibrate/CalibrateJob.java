package org.congruo.analysis.calibrate;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.Version;
import org.congruo.analysis.internal.epochs.EpochSet;
import org.congruo.analysis.internal.output.Reports;
import org.congruo.core.Notices;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.calibration.ButterworthSplit;
import org.congruo.core.calibration.Calibration;
import org.congruo.core.calibration.Calibrator;
import org.congruo.core.noise.sensor.SensorProfile;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.Json;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.sensor.ProfileFile;
import org.congruo.render.report.CalibrationReport;
import org.jspecify.annotations.Nullable;

/**
 * Estimates a scanner's noise from one scan, and writes a sensor profile with a report beside it.
 *
 * @param out the file to which the sensor profile is written
 * @param stations where the scanner stood; found from the scan pattern if empty
 * @param dataSheet a sensor profile that supplies the angle noise if the scan cannot determine that
 *     noise; null for typical values
 * @param crs overrides the scan file's coordinate system
 * @param columns names the columns of a text file; found from the file if empty
 */
public record CalibrateJob(
    Path scan,
    Path out,
    List<Vector3> stations,
    @Nullable Path dataSheet,
    @Nullable String crs,
    List<String> columns) {
  /** The default output path, relative to the working folder. */
  public static final String DEFAULT_OUT = "sensor.json";

  /** Returns the path of the HTML report. */
  public Path report() {
    return out.resolveSibling(InputFiles.stem(out) + "-report.html");
  }

  /**
   * Runs the job, and writes either all of its files or none. Throws a {@code BadInputException}
   * for a fault in the input, and a {@code CancellationException} if it is cancelled.
   */
  public CalibratedProfile run(Progress progress) {
    try (StagedOutput output = StagedOutput.ofFile(out)) {
      SensorProfile.Angle given =
          (dataSheet == null ? SensorProfile.TYPICAL : ProfileFile.read(dataSheet)).angle();
      output.expect(report());
      Workers workers = Workers.allCores();
      Stages stages = new Stages(progress);
      Progress loading = stages.add(1);
      Progress calibrating = stages.add(4);
      EpochSet.InHeap set =
          EpochSet.load(
              List.of(scan),
              new ReadOptions(crs, Set.of(), columns),
              NoiseSettings.DEFAULT.withStations(List.of(stations)),
              workers,
              loading);
      Calibration calibration =
          Calibrator.calibrate(set.epochs().get(0), given, workers, calibrating);
      CalibrationReport report = new CalibrationReport(calibration, set.warnings());
      CalibratedProfile profile = describe(calibration, report);
      Reports.write(output, report(), report.toPage());
      output.writeText(out, Json.write(profile));
      progress.step("Finishing", 1);
      output.commit();
      return profile;
    }
  }

  private CalibratedProfile describe(Calibration calibration, CalibrationReport report) {
    SensorProfile.Range range = calibration.profile().range();
    SensorProfile.Intensity intensity = range.intensity();
    SensorProfile.Angle angle = calibration.profile().angle();
    Calibration.Uncertainty sigmas = calibration.sigmas();
    ButterworthSplit split = calibration.split();
    return new CalibratedProfile(
        ProfileFile.FORMAT,
        "Calibrated from " + scan.getFileName() + " by Congruo " + Version.current(),
        calibration.profile().sampleRateHz(),
        new CalibratedProfile.Range(
            range.sigma(),
            range.hurst(),
            range.correlatedShare(),
            intensity == null
                ? null
                : new CalibratedProfile.Intensity(intensity.a(), intensity.b(), intensity.c())),
        new CalibratedProfile.Angle(
            angle.sigmaDeg(),
            angle.flickerShare(),
            angle.flickerSpan(),
            angle.crossCorrelation(),
            angle.crossDecay()),
        new CalibratedProfile.Basis(
            calibration.points(),
            calibration.setup().source().keyword(),
            new CalibratedProfile.Sigmas(
                sigmas.sigma(),
                sigmas.hurst(),
                sigmas.correlatedShare(),
                sigmas.intensityExponent(),
                sigmas.angleSigmaDeg(),
                sigmas.flickerShare()),
            split == null
                ? null
                : new CalibratedProfile.Butterworth(
                    split.flickerShare(), split.cutOff(), split.crossDecay()),
            report.facts()),
        Notices.of(report.warnings()),
        Notices.ranked(report.warnings()));
  }
}
