package org.congruo.analysis.internal.pipeline;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import org.congruo.io.storage.SharedFolder;

/**
 * A key-value store through which stages pass intermediate results to each other and to the
 * coordinating process.
 */
interface Shelf {
  void put(String name, Record value);

  <T extends Record> T get(String name, Class<T> type);

  /** Drops all values in a folder. */
  void drop(String folder);

  /** Keeps the values in memory, for a single-block scene. */
  record InHeap(Map<String, Record> values) implements Shelf {
    @Override
    public void put(String name, Record value) {
      values.put(name, value);
    }

    @Override
    public <T extends Record> T get(String name, Class<T> type) {
      return type.cast(Objects.requireNonNull(values.get(name)));
    }

    @Override
    public void drop(String folder) {
      values.keySet().removeIf(name -> name.startsWith(folder + "/"));
    }
  }

  /** Keeps the values as JSON files in a folder that all machines can reach. */
  record Shared(SharedFolder scratch) implements Shelf {
    @Override
    public void put(String name, Record value) {
      try {
        scratch.putValue(name + ".json", value);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public <T extends Record> T get(String name, Class<T> type) {
      try {
        return scratch.value(name + ".json", type);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void drop(String folder) {
      try {
        scratch.storage().delete(scratch.root().resolve(folder));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
