package org.congruo.analysis.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.congruo.analysis.EpochFiles;
import org.congruo.io.storage.LocalStorage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TileIntakeTest {
  @TempDir Path folder;

  /** Returns a file of this size that takes no room on most file systems. */
  private Path sparse(String name, long bytes) throws IOException {
    Path file = folder.resolve(name);
    try (SeekableByteChannel out =
        Files.newByteChannel(
            file,
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.WRITE,
            StandardOpenOption.SPARSE)) {
      out.position(bytes - 1).write(ByteBuffer.allocate(1));
    }
    return file;
  }

  private static boolean isTiled(Path... files) throws IOException {
    return TileIntake.isNeeded(new EpochFiles("reference", List.of(files)), new LocalStorage());
  }

  @Test
  void severalFilesAreTiledFromASmallerSizeThanOne() throws IOException {
    Path half = sparse("half.laz", 260L << 20);
    Path small = sparse("small.laz", 1);

    assertThat(isTiled(half, small)).isFalse();
    assertThat(isTiled(half, half)).isTrue();
    assertThat(isTiled(sparse("one.laz", 520L << 20))).isFalse();
  }
}
