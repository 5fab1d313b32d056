package org.congruo.io.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.congruo.io.storage.Storage;

/** A kind of result that fills a folder. */
public interface ResultKind {
  /**
   * Returns the command that writes this result. A run deletes leftovers of that command's previous
   * result.
   */
  String job();

  /** Returns files that every such result has, so that a clash shows before the work starts. */
  List<String> usualFiles();

  /** Returns the files of a result that a release without a {@link Manifest} left in a folder. */
  List<Unlisted> unlistedIn(Storage storage, Path folder) throws IOException;

  /** A file of such a result, and the command that wrote it. */
  record Unlisted(String name, String job) {}
}
