package org.congruo.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.congruo.io.file.Remote;
import org.congruo.io.storage.LocalStorage;
import org.congruo.io.storage.Storage;

/**
 * Accesses remote files through Hadoop. Local paths bypass Hadoop, which would write checksum files
 * beside them.
 */
record HadoopStorage(Configuration settings) implements Storage {
  private static final Storage LOCAL = new LocalStorage();

  @Override
  public boolean exists(Path path) throws IOException {
    return Remote.is(path) ? systemOf(path).exists(hadoop(path)) : LOCAL.exists(path);
  }

  @Override
  public boolean isFolder(Path path) throws IOException {
    return Remote.is(path)
        ? exists(path) && systemOf(path).getFileStatus(hadoop(path)).isDirectory()
        : LOCAL.isFolder(path);
  }

  @Override
  public long size(Path file) throws IOException {
    return Remote.is(file) ? systemOf(file).getFileStatus(hadoop(file)).getLen() : LOCAL.size(file);
  }

  @Override
  public List<Path> list(Path folder) throws IOException {
    return Remote.is(folder)
        ? Arrays.stream(systemOf(folder).listStatus(hadoop(folder)))
            .map(entry -> folder.resolve(entry.getPath().getName()))
            .toList()
        : LOCAL.list(folder);
  }

  @Override
  public InputStream open(Path file) throws IOException {
    return Remote.is(file) ? systemOf(file).open(hadoop(file)) : LOCAL.open(file);
  }

  @Override
  public Source openInPieces(Path file) throws IOException {
    if (!Remote.is(file)) {
      return LOCAL.openInPieces(file);
    }
    FSDataInputStream in = systemOf(file).open(hadoop(file));
    return new Source() {
      @Override
      public void read(long position, byte[] into, int offset, int length) throws IOException {
        in.readFully(position, into, offset, length);
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }

  @Override
  public OutputStream create(Path file) throws IOException {
    return Remote.is(file) ? systemOf(file).create(hadoop(file)) : LOCAL.create(file);
  }

  @Override
  public void move(Path from, Path to) throws IOException {
    if (!Remote.is(from)) {
      LOCAL.move(from, to);
      return;
    }
    FileSystem system = systemOf(from);
    system.mkdirs(hadoop(to).getParent());
    // Do nothing if the target exists, since most file systems refuse to rename onto an existing
    // file. An existing target means that the task ran twice, and both runs write the same content.
    if (!isFile(to) && !system.rename(hadoop(from), hadoop(to)) && !isFile(to)) {
      throw new IOException(Remote.textOf(from) + " could not be renamed to " + Remote.textOf(to));
    }
  }

  @Override
  public void delete(Path path) throws IOException {
    if (!Remote.is(path)) {
      LOCAL.delete(path);
    } else if (exists(path) && !systemOf(path).delete(hadoop(path), true)) {
      throw new IOException(Remote.textOf(path) + " could not be deleted");
    }
  }

  private FileSystem systemOf(Path path) throws IOException {
    try {
      return hadoop(path).getFileSystem(settings);
    } catch (RuntimeException e) {
      // Hadoop throws unchecked exceptions for an unknown host, and for a connector whose jar is
      // missing.
      throw new IOException(Remote.textOf(path) + ": " + e.getMessage(), e);
    }
  }

  private static org.apache.hadoop.fs.Path hadoop(Path path) {
    return new org.apache.hadoop.fs.Path(
        Remote.textOf(path) + (path.getNameCount() == 1 ? "/" : ""));
  }
}
