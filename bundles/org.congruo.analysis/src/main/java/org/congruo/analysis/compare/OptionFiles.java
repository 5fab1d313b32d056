package org.congruo.analysis.compare;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.congruo.io.vector.VectorFile;

/** Lists the input files that a comparison's settings refer to. */
record OptionFiles(CompareSettings settings) {
  /** Returns the files of the ground polygons, the axis and the matrices. */
  List<Path> shapes() {
    return Stream.of(
            settings.ground().named().stream(),
            settings.axisFile().stream(),
            settings.matrices().stream())
        .flatMap(Function.identity())
        .toList();
  }

  /**
   * Returns {@link #shapes} and the sensor profile, if that is a file. A GeoPackage path keeps its
   * layer suffix.
   */
  List<Path> besideClouds() {
    return Stream.concat(
            shapes().stream(),
            Stream.ofNullable(settings.noise().sensor()).filter(Files::isRegularFile))
        .toList();
  }

  /**
   * Returns all input files named in the settings, including the clouds. Sidecar files such as .prj
   * are not included.
   */
  List<Path> all() {
    return Stream.concat(
            settings.epochs().stream().flatMap(epoch -> epoch.files().stream()),
            besideClouds().stream().map(file -> VectorFile.of(file).file()))
        .toList();
  }
}
