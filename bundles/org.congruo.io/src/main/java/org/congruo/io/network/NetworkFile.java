package org.congruo.io.network;

import java.nio.file.Path;
import org.congruo.core.network.Network;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.TextLines;

/** Reads a levelling network from GNU Gama's input or from a table, told apart by their content. */
public final class NetworkFile {
  private NetworkFile() {}

  public static Network read(Path file, NetworkOptions options) {
    InputFiles.require(file);
    return isXml(file) ? GamaFile.read(file, options) : LevellingTable.read(file, options);
  }

  static boolean isXml(Path file) {
    return String.join("", TextLines.first(file, 5)).strip().startsWith("<");
  }
}
