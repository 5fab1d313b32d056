package org.congruo.io.storage;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * A file system that all machines of a cluster can reach. Paths are absolute, and may be {@link
 * Remote}.
 */
public interface Storage {
  /** A file opened for random-access reading. */
  interface Source extends Closeable {
    void read(long position, byte[] into, int offset, int length) throws IOException;
  }

  boolean exists(Path path) throws IOException;

  boolean isFolder(Path path) throws IOException;

  default boolean isFile(Path path) throws IOException {
    return exists(path) && !isFolder(path);
  }

  long size(Path file) throws IOException;

  /** Returns what lies directly in a folder, in any order. */
  List<Path> list(Path folder) throws IOException;

  InputStream open(Path file) throws IOException;

  Source openInPieces(Path file) throws IOException;

  /** Creates a file, and any missing parent folders. */
  OutputStream create(Path file) throws IOException;

  /**
   * Renames a file, and creates missing parent folders. If the target already exists, it may or may
   * not be replaced, since HDFS and S3A do not overwrite. An object store renames by copying and
   * then deleting. A failure may therefore leave the file under both names, but never a partial
   * file.
   */
  void move(Path from, Path to) throws IOException;

  /** Deletes a file, or a folder with all in it, if it is there. */
  void delete(Path path) throws IOException;
}
