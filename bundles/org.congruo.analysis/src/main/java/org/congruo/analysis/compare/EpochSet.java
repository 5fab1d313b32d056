package org.congruo.analysis.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.congruo.analysis.internal.LoadedCloud;
import org.congruo.analysis.internal.SharedProgress;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.CloudFacts;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.file.InputFiles;
import org.jspecify.annotations.Nullable;

/**
 * The epochs of a job, in the frame of the first.
 *
 * @param crs null for a local frame
 */
record EpochSet(
    List<Epoch> epochs,
    @Nullable SpatialReference crs,
    List<CompareSummary.Input> inputs,
    List<String> warnings) {
  private record Read(LoadedCloud loaded, String checksum) {}

  static EpochSet load(CompareSettings settings, Workers workers, Progress progress) {
    List<Path> files = settings.epochs();
    ReadOptions options = new ReadOptions(settings.crs(), settings.classes(), settings.columns());
    SharedProgress shared = new SharedProgress(progress, files.size());
    List<Read> reads =
        workers.map(
            files.size(),
            i ->
                new Read(
                    LoadedCloud.read(files.get(i), options, shared.of(i).part(0, 0.9)),
                    InputFiles.checksum(files.get(i), shared.of(i).part(0.9, 1))),
            "Reading",
            Progress.NONE);
    MetricFrame frame = reads.get(0).loaded().facts().frame();
    SpatialReference crs = frame.reference();
    List<Epoch> epochs = new ArrayList<>();
    List<CompareSummary.Input> inputs = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      LoadedCloud loaded = reads.get(i).loaded();
      CloudFacts facts = loaded.facts();
      String name = nameOf(files.get(i), files);
      warnings.addAll(facts.warnings());
      if (settings.classes().isEmpty()) {
        loaded = loaded.withoutUnsteadyClasses(message -> warnings.add(name + ": " + message));
      }
      if (i > 0) {
        progress.step("Reprojecting " + name, 1);
        facts
            .frame()
            .reproject(loaded.cloud(), frame, message -> warnings.add(name + ": " + message));
        if (reads.get(i).checksum().equals(reads.get(0).checksum())) {
          warnings.add(name + ": it is the same file as the reference.");
        }
      }
      SpatialReference own = facts.frame().reference();
      if (crs == null && own != null) {
        crs = own;
        frame = facts.frame();
      }
      List<Vector3> stations =
          settings.stations().size() > 1
              ? List.of(settings.stations().get(i))
              : settings.stations();
      epochs.add(loaded.toEpoch(name, stations));
      inputs.add(
          new CompareSummary.Input(
              files.get(i).toAbsolutePath().normalize(),
              reads.get(i).checksum(),
              facts.format(),
              loaded.cloud().size(),
              own == null ? null : own.identifier()));
    }
    return new EpochSet(epochs, crs, inputs, warnings);
  }

  /** Epochs are often files of one name in dated folders. */
  private static String nameOf(Path file, List<Path> all) {
    Path absolute = file.toAbsolutePath().normalize();
    boolean ambiguous =
        all.stream()
            .anyMatch(
                other ->
                    !other.equals(file) && Objects.equals(other.getFileName(), file.getFileName()));
    int parts = absolute.getNameCount();
    return absolute.subpath(Math.max(0, parts - (ambiguous ? 2 : 1)), parts).toString();
  }
}
