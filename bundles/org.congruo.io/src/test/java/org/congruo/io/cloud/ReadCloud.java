package org.congruo.io.cloud;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.CloudCollector;
import org.congruo.core.cloud.PointCloud;

/** A whole file, read for a test. */
record ReadCloud(PointCloud cloud, CloudFacts facts) {
  static ReadCloud of(Path file) {
    return of(file, ReadOptions.DEFAULT);
  }

  static ReadCloud of(Path file, ReadOptions options) {
    CloudCollector collector = new CloudCollector();
    CloudFacts facts = CloudReader.read(file, options, collector, Progress.NONE);
    return new ReadCloud(collector.toCloud(), facts);
  }

  static void assertRefused(Path file, String... words) {
    assertThatThrownBy(() -> of(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(file.getFileName().toString())
        .hasMessageContainingAll(words);
  }

  String warnings() {
    return facts.warnings().stream().map(Notice::finding).collect(Collectors.joining("\n"));
  }

  List<Vector3> points() {
    return IntStream.range(0, cloud.size()).mapToObj(cloud::point).toList();
  }
}
