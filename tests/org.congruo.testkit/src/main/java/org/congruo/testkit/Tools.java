package org.congruo.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** Other people's programs, against which tests check our files. */
public final class Tools {
  private Tools() {}

  /**
   * Runs a program and returns what it printed. Where it is absent the test skips, or in CI fails.
   */
  public static String run(String... command) throws IOException, InterruptedException {
    Process process;
    try {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException absent) {
      if (System.getenv("CI") != null) {
        throw absent;
      }
      String message = "SKIPPED: " + command[0] + " is not installed";
      System.err.println(message);
      return abort(message);
    }
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as("%s printed: %s", command[0], printed).isZero();
    return printed;
  }
}
