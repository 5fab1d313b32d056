package org.congruo.analysis.internal.convert;

import java.nio.file.Path;
import org.congruo.core.Keyword;
import org.congruo.io.file.InputFiles;

/** The formats in which clouds are written. */
public enum CloudFormat implements Keyword {
  LAS(".las"),
  LAZ(".laz"),
  COPC(".copc.laz");

  private final String ending;

  CloudFormat(String ending) {
    this.ending = ending;
  }

  /** Returns a file's name with this format's extension. */
  public String nameFor(Path file) {
    return InputFiles.stem(file).replaceFirst("(?i)\\.copc$", "") + ending;
  }
}
