package org.congruo.io.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Optional;

/**
 * The file attributes that reveal a change of content.
 *
 * @param changed the inode's change time (ctime), which copying cannot preserve; the creation time
 *     where there is none
 */
record FileStamp(Path file, long size, FileTime modified, FileTime changed) {
  /** Returns a file's stamp; empty unless the path is a regular file. */
  static Optional<FileStamp> of(Path file) {
    try {
      BasicFileAttributes basic = Files.readAttributes(file, BasicFileAttributes.class);
      FileTime changed =
          file.getFileSystem().supportedFileAttributeViews().contains("unix")
              ? (FileTime) Files.getAttribute(file, "unix:ctime")
              : basic.creationTime();
      return Optional.of(new FileStamp(file, basic.size(), basic.lastModifiedTime(), changed))
          .filter(unused -> basic.isRegularFile());
    } catch (IOException absent) {
      return Optional.empty();
    }
  }
}
