package org.congruo.io.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultCacheTest {
  record Value(int number) {}

  @TempDir Path folder;

  @Test
  void pruningRemovesUnusedEntriesAndNothingElse() throws IOException {
    String used = ResultCache.key("used");
    String unused = ResultCache.key("unused");
    ResultCache earlier = new ResultCache(folder);
    earlier.put(() -> used, new Value(1));
    earlier.put(() -> unused, new Value(2));
    List<String> others =
        List.of(
            "survey.json.gz",
            "d41d8cd98f00b204e9800998ecf8427e.json.gz",
            unused + " (copy).json.gz",
            unused + ".json.gz.bak");
    for (String name : others) {
      Files.writeString(folder.resolve(name), "not ours");
    }
    Path namedLikeAnEntry = Files.createDirectory(folder.resolve(ResultCache.key(3) + ".json.gz"));

    ResultCache cache = new ResultCache(folder);
    cache.get(() -> used, Value.class);
    cache.prune();

    assertThat(cache.get(() -> used, Value.class)).contains(new Value(1));
    assertThat(cache.get(() -> unused, Value.class)).isEmpty();
    assertThat(folder.toFile().list()).containsAll(others);
    assertThat(namedLikeAnEntry).isDirectory();
  }
}
