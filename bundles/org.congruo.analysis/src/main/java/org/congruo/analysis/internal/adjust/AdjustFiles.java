package org.congruo.analysis.internal.adjust;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.congruo.analysis.internal.output.Reports;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.MountGeometry;
import org.congruo.core.cloud.Placement;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.scans.FileCorrection;
import org.congruo.core.scans.ScanAdjustment;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.Json;
import org.congruo.io.layer.ScanLayers;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.table.CsvWriter;
import org.congruo.io.table.Field;
import org.congruo.io.trajectory.MountFile;
import org.jspecify.annotations.Nullable;

/** Writes an adjustment's result files, except the clouds. */
record AdjustFiles(
    ScanAdjustment adjustment,
    AdjustSummary summary,
    List<FileCorrection> corrections,
    @Nullable SpatialReference crs) {
  private static final List<Field<AdjustSummary.ScanRow>> SCANS =
      List.of(
          new Field<>("scan", "TEXT", AdjustSummary.ScanRow::name),
          new Field<>("kind", "TEXT", row -> row.kind().keyword()),
          new Field<>("source", "INTEGER", AdjustSummary.ScanRow::source),
          new Field<>("points", "INTEGER", AdjustSummary.ScanRow::points),
          Field.number("start", AdjustSummary.ScanRow::start),
          Field.number("end", AdjustSummary.ScanRow::end),
          new Field<>("density", "REAL", AdjustSummary.ScanRow::density),
          new Field<>("ties", "INTEGER", AdjustSummary.ScanRow::ties),
          new Field<>("before", "REAL", AdjustSummary.ScanRow::before),
          new Field<>("after", "REAL", AdjustSummary.ScanRow::after),
          Field.number("correction", AdjustSummary.ScanRow::correction),
          new Field<>("sigma", "REAL", AdjustSummary.ScanRow::sigma),
          Field.number("outages", AdjustSummary.ScanRow::outages),
          new Field<>("fixed_share", "REAL", AdjustSummary.ScanRow::fixedShare));

  void write(StagedOutput output) {
    ScanLayers layers = new ScanLayers(adjustment);
    output.write(AdjustJob.GEOPACKAGE, file -> layers.writeGeoPackage(file, crs));
    output.write("scans.csv", file -> CsvWriter.write(file, SCANS, summary.scanList()));
    output.write("corrections.csv", layers::writeCorrections);
    if (!summary.control().isEmpty()) {
      output.write("control-residuals.csv", layers::writeControl);
    }
    List<ScanAdjustment.Mount> mounts = adjustment.mounts();
    for (int i = 0; i < mounts.size(); i++) {
      if (mounts.get(i).shown().contains(true)) {
        output.writeText(
            summary.mounts().get(i).file(),
            MountFile.toJson(mounts.get(i).geometry(), Vector3.ZERO));
      }
    }
    for (int i = 0; i < corrections.size() && summary.adjusted(); i++) {
      Placement path = corrections.get(i).placement();
      if (path != null && path.platform() != null) {
        output.write(
            InputFiles.stem(Path.of(summary.clouds().get(i))) + "-trajectory.csv",
            file -> writeTrajectory(file, path));
      }
    }
    Reports.write(output, new AdjustReport(adjustment, summary).page());
    output.writeText("summary.json", Json.write(summary));
  }

  /**
   * Writes the vehicle's adjusted trajectory as a table that {@code georeference} can read. Times
   * are on the original trajectory's clock, and headings refer to grid north.
   */
  private void writeTrajectory(Path file, Placement path) throws IOException {
    MountGeometry mount = Objects.requireNonNull(path.platform()).mount();
    try (CsvWriter out =
        new CsvWriter(
            file,
            List.of(
                "time",
                "x [m]",
                "y [m]",
                "z [m]",
                "sx",
                "sy",
                "sz",
                "roll",
                "pitch",
                "heading",
                "sroll",
                "spitch",
                "sheading"))) {
      double[] times = path.timeline().times();
      for (int i = 0; i < times.length; i++) {
        Rotation attitude = path.attitudeAt(times[i]);
        Vector3 place = path.places().get(i).minus(attitude.apply(mount.leverArm()));
        Vector3 turn = path.turnSigmas().get(i).times(Math.toDegrees(1));
        double tilt = Math.max(turn.x(), turn.y());
        out.fields(times[i] + mount.timeOffset());
        for (Vector3 three :
            List.of(
                place,
                path.sigmas().get(i),
                Rotation.NED_TO_ENU.inverse().after(attitude).degrees())) {
          out.fields(three.x(), three.y(), three.z());
        }
        out.row(tilt, tilt, turn.z());
      }
    }
  }
}
