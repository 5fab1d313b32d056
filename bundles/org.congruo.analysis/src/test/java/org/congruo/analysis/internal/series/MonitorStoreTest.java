package org.congruo.analysis.internal.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.congruo.analysis.Fixtures.assertRefused;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.congruo.core.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MonitorStoreTest {
  private static final String OLD = MonitorStore.nameOf("scan", "old");
  private static final String KEPT = MonitorStore.nameOf("scan", "kept");

  @TempDir Path result;

  @Test
  void secondMonitorIsRefusedUntilTheFirstEnds() throws IOException {
    ListedScan scan = new ListedScan("a/b.laz", 5_000_000_000L, 7, "abc", null, 9, true);
    try (MonitorStore first = new MonitorStore(result)) {
      first.keep(List.of("--cell", "1"), "abc", List.of(scan));
      assertThatThrownBy(() -> new MonitorStore(result).close())
          .isInstanceOf(BadInputException.class);
    }
    try (MonitorStore second = new MonitorStore(result)) {
      assertThat(second.index())
          .isEqualTo(new MonitorStore.Index(1, List.of("--cell", "1"), "abc", List.of(scan)));
    }
  }

  @Test
  void failedWriteLeavesTheOldContent() throws IOException {
    try (MonitorStore store = new MonitorStore(result)) {
      store.put(KEPT, out -> out.writeInt(1));

      assertThatThrownBy(
              () ->
                  store.put(
                      KEPT,
                      out -> {
                        out.writeInt(2);
                        throw new IOException("disk full");
                      }))
          .isInstanceOf(UncheckedIOException.class);
      assertThat(store.get(KEPT, DataInputStream::readInt)).contains(1);
    }
  }

  @Test
  void absentOrShortFileIsEmpty() throws IOException {
    try (MonitorStore store = new MonitorStore(result)) {
      store.put(KEPT, out -> out.writeInt(1));

      assertThat(store.get(KEPT, DataInputStream::readLong)).isEmpty();
      assertThat(store.get(OLD, DataInputStream::readInt)).isEmpty();
    }
  }

  @Test
  void pruningRemovesOnlyUnusedFilesOfTheStore() throws IOException {
    try (MonitorStore store = new MonitorStore(result)) {
      store.keep(List.of(), null, List.of());
      for (String name : List.of(OLD, KEPT, "new-" + KEPT, "mine.laz")) {
        Files.write(store.folder().resolve(name), new byte[4]);
      }
    }
    try (MonitorStore store = new MonitorStore(result)) {
      store.get(KEPT, DataInputStream::readInt);
      store.prune();

      assertThat(store.folder().toFile().list())
          .containsExactlyInAnyOrder(KEPT, "mine.laz", "store.json", "lock");
    }
  }

  @Test
  void indexWithoutItsScansIsRefused() throws IOException {
    try (MonitorStore store = new MonitorStore(result)) {
      Files.writeString(store.folder().resolve("store.json"), "{\"format\": 1}");

      assertRefused(store::index, "store.json");
    }
  }

  @Test
  void nameTellsWhereOnePartEndsAndTheNextBegins() {
    assertThat(MonitorStore.nameOf("scan", "ab", "c"))
        .isNotEqualTo(MonitorStore.nameOf("scan", "a", "bc"));
  }
}
