package org.congruo.io.network;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.congruo.core.Notice;
import org.congruo.core.network.spatial.SpatialNetwork;
import org.congruo.io.file.InputFiles;
import org.jspecify.annotations.Nullable;

/**
 * A 2-D or 3-D network read from a GNU Gama, table or Leica GSI file. The format is detected from
 * the content.
 */
public record SpatialFile(SpatialNetwork network, List<Notice> notices) {
  /** Returns whether a file holds more than levelling. */
  public static boolean recognises(Path file, @Nullable Charset encoding) {
    InputFiles.require(file);
    return NetworkFile.isXml(file)
        ? GamaNetwork.recognises(file, encoding)
        : GsiFile.recognises(file) || ObservationTable.recognises(file, encoding);
  }

  public static SpatialFile read(Path file, SpatialOptions options) {
    InputFiles.require(file);
    return NetworkFile.isXml(file)
        ? GamaNetwork.read(file, options)
        : GsiFile.recognises(file)
            ? GsiFile.read(file, options)
            : ObservationTable.read(file, options);
  }
}
