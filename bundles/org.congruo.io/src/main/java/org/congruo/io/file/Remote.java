package org.congruo.io.file;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Setting;

/**
 * Encodes a remote address, such as {@code hdfs://host/tiles}, as a {@link Path}. The encoding is
 * needed because a {@code Path} collapses the double slash before the host.
 */
public final class Remote {
  private static final Pattern ADDRESS = Pattern.compile("([a-zA-Z][\\w+.-]+)://([^/]*)(.*)");
  private static final Pattern CARRIED = Pattern.compile("/([a-zA-Z][\\w+.-]+):~([^/]*)(.*)");

  private Remote() {}

  /** Parses a remote address or a local path. */
  public static Path pathOf(String text) {
    Matcher address = ADDRESS.matcher(text);
    if (!address.matches()) {
      return Path.of(text);
    }
    return address.group(1).equals("file") && address.group(2).isEmpty()
        ? Path.of(address.group(3))
        : Path.of(address.replaceFirst("/$1:~$2$3"));
  }

  public static boolean is(Path path) {
    return CARRIED.matcher(path.toString()).matches();
  }

  /** Returns a path as its user wrote it. */
  public static String textOf(Path path) {
    Matcher carried = CARRIED.matcher(path.toString());
    return carried.matches() ? carried.replaceFirst("$1://$2$3") : path.toString();
  }

  /** Throws unless a path is local. */
  public static void requireLocal(Path path) {
    if (is(path)) {
      throw new BadInputException(
          Message.of(
              textOf(path) + " is not on this machine. Only the epochs, ",
              Setting.OUT,
              " and ",
              Setting.SCRATCH,
              " of compare ",
              Setting.SPARK,
              " may lie elsewhere: use a local path."));
    }
  }
}
