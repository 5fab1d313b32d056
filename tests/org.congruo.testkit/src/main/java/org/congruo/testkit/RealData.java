package org.congruo.testkit;

import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Locates the public scans and trajectories used by tests, in the folder named by the system
 * property {@code congruo.data}.
 */
public final class RealData {
  private RealData() {}

  /**
   * Returns the path of a data file. If it is missing, the calling test is skipped with a message,
   * or fails in CI.
   */
  public static Path file(String relativePath) {
    Path file = Path.of(System.getProperty("congruo.data", "data"), relativePath).normalize();
    if (!Files.exists(file)) {
      String message = "SKIPPED: no real data at " + file + ". See docs/test-data.md.";
      if (System.getenv("CI") != null) {
        throw new AssertionError(message);
      }
      System.err.println(message);
      abort(message);
    }
    return file;
  }
}
