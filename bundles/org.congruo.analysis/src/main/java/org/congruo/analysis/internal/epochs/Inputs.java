package org.congruo.analysis.internal.epochs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.InputFile;
import org.congruo.analysis.OtherInput;
import org.congruo.analysis.Version;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.SharedProgress;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.CloudFacts;
import org.congruo.io.cloud.CloudFolder;
import org.congruo.io.file.FileFamilies;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.InputRecord;
import org.congruo.io.file.Remote;
import org.congruo.io.storage.Storage;
import org.congruo.io.vector.VectorFile;
import org.congruo.render.report.HtmlPage;

/** Lists a job's input files for its summary and report, from the current {@link InputRecord}. */
public final class Inputs {
  private Inputs() {}

  /** Throws unless all files of the epochs can be read. */
  public static void require(List<EpochFiles> epochs) {
    for (EpochFiles epoch : epochs) {
      epoch.sources().forEach(InputRecord::note);
      epoch.files().forEach(InputFiles::require);
    }
  }

  /**
   * Throws unless all polygon files can be read. Their sidecars, such as .prj, are not checked and
   * may be empty.
   */
  public static void requireVectors(List<Path> named) {
    named.forEach(file -> InputFiles.require(VectorFile.of(file).file()));
  }

  /** Computes the checksums of the epochs' files in parallel. */
  public static void checksum(List<EpochFiles> epochs, Workers workers, Progress progress) {
    List<Path> files = epochs.stream().flatMap(epoch -> epoch.files().stream()).distinct().toList();
    SharedProgress shared = new SharedProgress(progress, files.size());
    InputRecord record = InputRecord.current();
    workers.map(
        files.size(),
        i -> record.checksum(files.get(i), shared.of(i)),
        "Checksumming",
        Progress.NONE);
  }

  public static List<InputFile> of(
      List<EpochFiles> epochs, EpochSet set, Workers workers, Progress progress) {
    checksum(epochs, workers, progress);
    List<InputFile> inputs = new ArrayList<>();
    for (int epoch = 0; epoch < epochs.size(); epoch++) {
      Iterator<CloudFacts> contents = set.facts().get(epoch).iterator();
      for (Path file : epochs.get(epoch).files()) {
        CloudFacts facts = contents.next();
        inputs.add(
            new InputFile(
                epoch,
                file.toAbsolutePath().normalize(),
                checksumOf(file),
                facts.format(),
                facts.points()));
      }
    }
    return inputs;
  }

  public static String checksumOf(Path file) {
    return InputRecord.current().checksum(file, Progress.NONE);
  }

  /**
   * Returns the files that the job has read and that are among the named files or their sidecars.
   */
  public static List<Path> readWith(List<Path> named) {
    return InputRecord.current().files().stream().filter(new FileFamilies(named)::holds).toList();
  }

  /** Returns whether two epochs are the same files, with the same sidecars. */
  public static boolean haveSameContent(EpochFiles first, EpochFiles second) {
    return contentOf(first.files()).equals(contentOf(second.files()))
        && contentOf(readWith(first.files())).equals(contentOf(readWith(second.files())));
  }

  private static List<String> contentOf(List<Path> files) {
    return files.stream().map(Inputs::checksumOf).sorted().toList();
  }

  /** Returns every file that the job has read so far, except the epochs' clouds. */
  public static List<OtherInput> others(List<EpochFiles> epochs, Path result) {
    Set<Path> clouds =
        epochs.stream()
            .flatMap(epoch -> epoch.files().stream())
            .map(file -> file.toAbsolutePath().normalize())
            .collect(Collectors.toSet());
    return InputRecord.current().files().stream()
        .filter(file -> !clouds.contains(file))
        .map(file -> new OtherInput(file, InputFiles.relative(result, file), checksumOf(file)))
        .toList();
  }

  /** Returns notices of unread files in the epochs' folders. Call after all reading is done. */
  public static List<Notice> unusedIn(List<EpochFiles> epochs) {
    InputRecord record = InputRecord.current();
    return epochs.stream()
        .flatMap(
            epoch ->
                CloudFolder.aboutUnused(
                        epoch.passedOver().stream().filter(file -> !record.has(file)).toList())
                    .stream()
                    .map(notice -> notice.about(epoch.name())))
        .toList();
  }

  /** Appends the assumptions and input files to a report. */
  public static void close(
      HtmlPage page, List<Fact> assumptions, List<InputFile> inputs, List<OtherInput> others) {
    page.technical(true);
    page.heading("What was assumed");
    page.facts(assumptions);
    page.heading("Inputs");
    for (InputFile input : inputs) {
      page.facts(
          List.of(
              new Fact("File", String.valueOf(input.file().getFileName())),
              new Fact("Content", Numbers.count(input.points()) + " points; " + input.format()),
              new Fact("SHA-256", input.sha256())));
    }
    close(page, others);
  }

  /** Ends a report with the files other than clouds, and the version. */
  public static void close(HtmlPage page, List<OtherInput> others) {
    if (!others.isEmpty()) {
      page.table(
          List.of("Also read", "SHA-256"),
          others.stream()
              .map(other -> List.of(String.valueOf(other.file().getFileName()), other.sha256()))
              .toList());
    }
    page.paragraph("Written by Congruo " + Version.current() + ".");
  }

  /** Returns the epochs with absolute paths, and with each remote folder expanded to its tiles. */
  public static List<EpochFiles> listed(List<EpochFiles> named, Storage storage)
      throws IOException {
    List<EpochFiles> epochs = new ArrayList<>();
    for (EpochFiles epoch : named) {
      List<Path> files = new ArrayList<>();
      List<Path> passedOver = new ArrayList<>(absolute(epoch.passedOver()));
      for (Path file : epoch.files()) {
        if (!Remote.is(file)) {
          InputFiles.require(file);
        }
        if (Remote.is(file) && storage.isFolder(file)) {
          CloudFolder folder = CloudFolder.of(file, storage.list(file));
          files.addAll(folder.clouds());
          passedOver.addAll(folder.others());
        } else {
          files.add(file);
        }
      }
      epochs.add(
          new EpochFiles(epoch.name(), absolute(files), absolute(epoch.sources()), passedOver));
    }
    return epochs;
  }

  private static List<Path> absolute(List<Path> paths) {
    return paths.stream().map(path -> path.toAbsolutePath().normalize()).toList();
  }
}
