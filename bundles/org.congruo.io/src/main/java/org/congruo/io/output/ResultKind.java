package org.congruo.io.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.congruo.io.storage.Storage;

/** A kind of result that fills a folder. */
public interface ResultKind {
  /**
   * Returns the name of the command that writes this result. A new run deletes obsolete files that
   * the same command wrote into the folder earlier.
   */
  String job();

  /**
   * Returns the names of the files that every such result has, so that name clashes are found
   * before the work starts.
   */
  List<String> usualFiles();

  /**
   * Returns the result files in a folder written by an older release, which left no {@link
   * Manifest}.
   */
  List<Unlisted> unlistedIn(Storage storage, Path folder) throws IOException;

  /** A result file that no manifest lists, and the command that wrote it. */
  record Unlisted(String name, String job) {}
}
