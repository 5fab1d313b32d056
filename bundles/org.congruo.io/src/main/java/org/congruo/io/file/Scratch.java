package org.congruo.io.file;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Clears away temporary files. */
public final class Scratch {
  private Scratch() {}

  /** Deletes a file, or a folder with all in it, as far as that is possible. */
  public static void remove(Path fileOrFolder) {
    File[] inside = Files.isSymbolicLink(fileOrFolder) ? null : fileOrFolder.toFile().listFiles();
    if (inside != null) {
      Arrays.stream(inside).map(File::toPath).forEach(Scratch::remove);
    }
    fileOrFolder.toFile().delete();
  }
}
