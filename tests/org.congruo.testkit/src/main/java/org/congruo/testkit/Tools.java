package org.congruo.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Runs the external programs against which tests check Congruo's files. */
public final class Tools {
  private Tools() {}

  /**
   * Runs a program and returns its output. If it is not installed, the calling test is skipped, or
   * fails in CI.
   */
  public static String run(String... command) throws IOException, InterruptedException {
    return run(new ProcessBuilder(command));
  }

  /** Runs a program like {@link #run(String...)}, with a file as its standard input. */
  public static String runWithInput(Path input, String... command)
      throws IOException, InterruptedException {
    return run(new ProcessBuilder(command).redirectInput(input.toFile()));
  }

  /**
   * Runs the system's Python and returns its output. Outside CI, the calling test is skipped if
   * {@code module} is not installed.
   */
  public static String runPython(String module, String... arguments)
      throws IOException, InterruptedException {
    return run(python(module, arguments));
  }

  /** Runs Python like {@link #runPython}, with a file as its standard input. */
  public static String runPythonWithInput(Path input, String module, String... arguments)
      throws IOException, InterruptedException {
    return run(python(module, arguments).redirectInput(input.toFile()));
  }

  /**
   * Returns the errors and warnings of GDAL's GeoPackage validator, which are empty if it passes.
   */
  public static String geoPackageFaults(String file) throws IOException, InterruptedException {
    return runPython(
        "osgeo_utils",
        "-m",
        "osgeo_utils.samples.validate_gpkg",
        "-k",
        "--extra",
        "--warning-as-error",
        file);
  }

  private static ProcessBuilder python(String module, String... arguments)
      throws IOException, InterruptedException {
    String python = "/usr/bin/python3";
    String found =
        run(python, "-c", "import importlib.util as u; print(bool(u.find_spec('" + module + "')))");
    if (!found.contains("True") && System.getenv("CI") == null) {
      skip(module);
    }
    return new ProcessBuilder(Stream.concat(Stream.of(python), Stream.of(arguments)).toList());
  }

  private static String skip(String program) {
    String message = "SKIPPED: " + program + " is not installed";
    System.err.println(message);
    return abort(message);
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
      return skip(program);
    }
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as("%s printed: %s", program, printed).isZero();
    return printed;
  }
}
