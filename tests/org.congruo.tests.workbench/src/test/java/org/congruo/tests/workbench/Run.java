package org.congruo.tests.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A finished program: its exit status, and all that it printed. */
record Run(int status, String output) {
  /** Timeout that only guards against a hung program. The tests do not check speed. */
  private static final int MAX_MINUTES = 8;

  static Run of(ProcessBuilder program) throws IOException, InterruptedException {
    Path log = Files.createTempFile(Path.of("target"), "run", ".log");
    Process process = program.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    if (!process.waitFor(MAX_MINUTES, TimeUnit.MINUTES)) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
      throw new AssertionError("The program hangs:\n" + Files.readString(log));
    }
    return new Run(process.exitValue(), Files.readString(log));
  }

  /**
   * Prepares a GUI program, under xvfb-run if that is installed. If there is no display either, the
   * test is skipped, or fails in CI.
   */
  static ProcessBuilder withDisplay(String... command) {
    List<String> line = new ArrayList<>(List.of(command));
    if (Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, "xvfb-run")))) {
      line.addAll(0, List.of("xvfb-run", "-a", "-s", "-screen 0 1400x1000x24"));
    } else if (System.getenv().getOrDefault("DISPLAY", "").isEmpty()) {
      String message = "no display and no xvfb-run, so the workbench is not tested";
      assertThat(System.getenv("CI")).as(message).isNotEqualTo("true");
      System.err.println("SKIPPED: " + message);
      abort(message);
    }
    ProcessBuilder program = new ProcessBuilder(line);
    program.environment().put("GDK_BACKEND", "x11");
    return program;
  }
}
