package org.congruo.io.storage;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.congruo.io.file.ExactJson;
import org.congruo.io.file.Remote;

/** A folder whose files are written atomically, so that a task may safely fail or run twice. */
public record SharedFolder(Storage storage, Path root) {
  private static final int BUFFER = 1 << 16;

  /** A file being written under a temporary name. {@link #finish} renames it to its final name. */
  public final class Draft implements Closeable {
    private final Path partial = root.resolve("partial").resolve(UUID.randomUUID().toString());
    private final String name;
    private final OutputStream out;

    private Draft(String name) throws IOException {
      this.name = name;
      requireRoot();
      out = new BufferedOutputStream(storage.create(partial), BUFFER);
    }

    public OutputStream out() {
      return out;
    }

    public void finish() throws IOException {
      out.close();
      requireRoot();
      storage.move(partial, root.resolve(name));
    }

    @Override
    public void close() throws IOException {
      out.close();
    }
  }

  /** Creates the folder, by writing an empty marker file into it. */
  public void open() throws IOException {
    storage.create(root.resolve("opened")).close();
  }

  /** Throws if the folder is gone, so that a task that outlives its run does not recreate it. */
  private void requireRoot() throws IOException {
    if (!storage.exists(root)) {
      throw new IOException(Remote.textOf(root) + " is gone, or this machine does not see it");
    }
  }

  public Draft draft(String name) throws IOException {
    return new Draft(name);
  }

  /** Copies a local file into the folder. */
  public void putFile(String name, Path local) throws IOException {
    try (Draft draft = draft(name)) {
      Files.copy(local, draft.out());
      draft.finish();
    }
  }

  public void putValue(String name, Record value) throws IOException {
    try (Draft draft = draft(name)) {
      ExactJson.write(value, draft.out());
      draft.finish();
    }
  }

  public <T extends Record> T value(String name, Class<T> type) throws IOException {
    try (InputStream in = storage.open(root.resolve(name))) {
      return ExactJson.read(in, type);
    }
  }
}
