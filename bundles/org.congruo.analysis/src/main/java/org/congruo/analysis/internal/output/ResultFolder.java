package org.congruo.analysis.internal.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.Remote;
import org.congruo.io.layer.PartIndex;
import org.congruo.io.output.ResultKind;
import org.congruo.io.output.Signature;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.storage.LocalStorage;
import org.congruo.io.storage.Storage;

/** The kinds of result folder, each with its mandatory files. */
public enum ResultFolder implements ResultKind {
  COMPARISON(
      "compare",
      "deformation.gpkg deformation.tif patches.csv regions.csv map.png report.html summary.json"),
  PARTS("compare", PartIndex.FILE + " regions.csv map.png report.html summary.json"),
  VOLUMES("volume", "volumes.gpkg volumes.csv differences.tif map.png report.html summary.json"),
  VECTORS(
      "displacement",
      "vectors.gpkg vectors.csv bodies.csv vectors.tif map.png report.html summary.json"),
  ADJUSTMENT("adjust", "scans.gpkg scans.csv corrections.csv report.html summary.json"),
  TARGETS("targets", "targets.gpkg targets.csv report.html summary.json"),
  CHECK("check", "checkpoints.gpkg checkpoints.csv report.html summary.json"),
  FIT("fit", "fit.json residuals.csv report.html"),
  NETWORK("network", "heights.csv observations.csv report.html summary.json"),
  SPATIAL_NETWORK(
      "network", "coordinates.csv observations.csv network.gpkg report.html summary.json"),
  RELIABILITY(
      "reliability", "correlation.csv rates.csv wrong-exclusions.csv report.html summary.json"),
  SIMULATED_CLIFF("simulate cliff", "before.las after.las falls.csv"),
  SIMULATED_STREET("demo --drive", "spring-out.las mount.json"),
  SIMULATED_BRIDGE("demo", "before-scan.las mount.json");

  /**
   * The result kinds that are opened again through their summary.json, which another kind of result
   * must therefore not overwrite.
   */
  private static final List<ResultFolder> REOPENED = List.of(COMPARISON, PARTS, VOLUMES, VECTORS);

  private final String job;
  private final String files;

  ResultFolder(String job, String files) {
    this.job = job;
    this.files = files;
  }

  /** Prepares to write this result on this machine, and starts to record what the job reads. */
  public StagedOutput stage(Path folder) {
    return stage(new LocalStorage(), folder);
  }

  /** Prepares to write this result to any storage. */
  public StagedOutput stage(Storage storage, Path folder) {
    requireNoOther(storage, folder);
    return StagedOutput.ofResult(storage, folder, this);
  }

  /** Returns whether a folder holds a result of this kind. */
  public boolean isIn(Storage storage, Path folder) {
    try {
      return Signature.isOurs(storage, folder.resolve(usualFiles().get(0)));
    } catch (IOException e) {
      throw InputFiles.unreadable(folder, e);
    }
  }

  /**
   * Throws {@link BadInputException} if the folder holds another kind of result that must not be
   * overwritten.
   */
  public void requireNoOther(Storage storage, Path folder) {
    for (ResultFolder other : REOPENED) {
      Require.that(
          other == this || !other.isIn(storage, folder),
          Message.of(
              Remote.textOf(folder),
              (!other.job.equals(job)
                  ? " holds the result of another kind of job ("
                  : other == PARTS
                      ? " holds a comparison that was written in parts, and this one is whole ("
                      : " holds a comparison that was written whole, and this one is in parts ("),
              other.usualFiles().get(0),
              "). Choose another ",
              Setting.OUT,
              "."));
    }
  }

  @Override
  public String job() {
    return job;
  }

  @Override
  public List<String> usualFiles() {
    return List.of(files.split(" "));
  }

  @Override
  public List<Unlisted> unlistedIn(Storage storage, Path folder) throws IOException {
    return new UnlistedResult(storage, folder).files();
  }
}
