package org.congruo.analysis.job;

import java.nio.file.Path;
import java.util.List;
import org.congruo.analysis.calibrate.CalibrateJob;
import org.congruo.analysis.calibrate.CalibratedProfile;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.core.Vector3;

/** The {@code calibrate} job. */
record CalibrateKind() implements JobKind {
  private static final Parameter<Path> CLOUD =
      Common.input("cloud", "Scan", Syntax.CLOUDS, "An unthinned scan with smooth, flat surfaces");
  private static final Parameter<Path> OUT =
      Parameter.of(
              "out",
              "Profile",
              Syntax.outFile("json"),
              "The profile; a report is written beside it")
          .usually(CalibrateJob.DEFAULT_OUT);
  private static final Parameter<List<Vector3>> STATION =
      Common.STATION
          .explained("Where the scanner stood; join several with /")
          .taking(Parameter.Count.ONE)
          .otherwise("from the scan pattern");
  private static final Parameter<Path> SENSOR =
      Common.SENSOR
          .explained("A profile whose angle noise is kept if the scan cannot determine it")
          .otherwise("0.005 degrees, 60% flicker");

  @Override
  public About about() {
    return new About(
        "calibrate",
        "Calibrate Scanner",
        "Estimate a scanner's noise from the flat surfaces of a scan, as a sensor profile.",
        List.of(),
        "hall.las --station 0,0,0 --out sensor.json");
  }

  @Override
  public List<Group> groups() {
    return List.of(new Group("Scan", CLOUD, STATION, SENSOR, OUT), Common.READING);
  }

  @Override
  public Task prepare(Answers answers) {
    CalibrateJob job =
        new CalibrateJob(
            answers.get(CLOUD),
            answers.get(OUT),
            answers.find(STATION).orElse(List.of()),
            answers.orNull(SENSOR),
            answers.orNull(Common.CRS),
            answers.all(Common.COLUMNS));
    return (cache, progress) -> {
      Common.requireReplaceable(answers, OUT, job.out());
      CalibratedProfile profile = job.run(progress);
      return JobOutcome.of(
          profile,
          "",
          profile.notices(),
          profile.calibration().statements(),
          job.out(),
          job.report());
    };
  }
}
