package org.congruo.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Other people's programs, against which tests check our files. */
public final class Tools {
  private Tools() {}

  /**
   * Runs a program and returns what it printed. Where it is absent the test skips, or in CI fails.
   */
  public static String run(String... command) throws IOException, InterruptedException {
    return run(new ProcessBuilder(command));
  }

  /** The same, with a file as the program's standard input. */
  public static String runWithInput(Path input, String... command)
      throws IOException, InterruptedException {
    return run(new ProcessBuilder(command).redirectInput(input.toFile()));
  }

  private static String run(ProcessBuilder builder) throws IOException, InterruptedException {
    String program = builder.command().get(0);
    Process process;
    try {
      process = builder.redirectErrorStream(true).start();
    } catch (IOException absent) {
      if (System.getenv("CI") != null) {
        throw absent;
      }
      String message = "SKIPPED: " + program + " is not installed";
      System.err.println(message);
      return abort(message);
    }
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as("%s printed: %s", program, printed).isZero();
    return printed;
  }
}
