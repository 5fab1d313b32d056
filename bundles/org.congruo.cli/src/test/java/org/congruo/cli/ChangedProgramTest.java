package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs copies of Congruo, to test that a project's cached results are reused only if the program is
 * unchanged.
 */
class ChangedProgramTest {
  private static final String COMPARE_KEPT = "no epoch; all were unchanged";
  private static final String FIT_KEPT = "fit (unchanged)";

  @TempDir Path folder;
  private Path copy;

  @BeforeEach
  void copyTheProgramAndWriteAProject() throws Exception {
    copy = folder.resolve("another installation");
    for (String name :
        List.of(
            "core.Progress",
            "io.file.Json",
            "render.chart.Chart",
            "analysis.Version",
            "cli.Main")) {
      Class<?> inBundle = Class.forName("org.congruo." + name);
      Path source = Path.of(inBundle.getProtectionDomain().getCodeSource().getLocation().toURI());
      try (FileSystem jar = Files.isDirectory(source) ? null : FileSystems.newFileSystem(source)) {
        copyTree(jar == null ? source : jar.getPath("/"), copy.resolve(name.split("\\.")[0]));
      }
    }
    Random random = new Random(1);
    for (String scan : List.of("a.xyz", "b.xyz")) {
      Files.write(
          folder.resolve(scan),
          IntStream.range(0, 400)
              .mapToObj(i -> i / 20 + " " + i % 20 + " " + 0.01 * random.nextGaussian())
              .toList());
    }
    Files.writeString(
        folder.resolve("site.congruo"),
        """
        {"format": 1, "jobs": [
          {"command": "compare", "options": {"reference": "a.xyz", "later": "b.xyz", "cell": 10}},
          {"command": "fit", "options": {"shape": "plane", "file": "a.xyz", "var-order": 0}}]}
        """);
  }

  @Test
  void changeInAnyBundleHasAllJobsComputedAgain() throws Exception {
    Run.json("run", folder);
    assertThat(runTheCopy("run", folder).out()).contains(COMPARE_KEPT, FIT_KEPT);

    for (String bundle : List.of("core", "io", "render", "analysis")) {
      Files.writeString(copy.resolve(bundle + "/org/congruo/" + bundle + "/New.class"), "");
      assertThat(runTheCopy("run", folder).out()).as(bundle).doesNotContain(COMPARE_KEPT, FIT_KEPT);
    }
  }

  @Test
  void onlyARunWithACacheReadsTheProgram() throws Exception {
    Path scan = folder.resolve("a.xyz");
    assertThat(runTheCopy("compare", scan, scan, "--out", folder.resolve("out")).digested())
        .isFalse();
    assertThat(runTheCopy("run", folder).digested()).isTrue();
  }

  private record Printed(String out, boolean digested) {}

  private Printed runTheCopy(Object... arguments) throws Exception {
    try (Copy loader = new Copy()) {
      for (String bundle : copy.toFile().list()) {
        loader.add(copy.resolve(bundle));
      }
      StringWriter out = new StringWriter();
      PrintWriter both = new PrintWriter(out);
      Object status =
          loader
              .loadClass(Main.class.getName())
              .getMethod("run", PrintWriter.class, PrintWriter.class, String[].class)
              .invoke(
                  null,
                  both,
                  both,
                  Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
      assertThat(status).as(out.toString()).isEqualTo(0);
      return new Printed(out.toString(), loader.hasDigested());
    }
  }

  private static void copyTree(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path target = to.resolve(from.relativize(file).toString());
        Files.createDirectories(target.getParent());
        Files.copy(file, target);
      }
    }
  }

  /**
   * Loads Congruo's classes from the copy. Third-party libraries come from the test's class loader,
   * since they are slow to start.
   */
  private static final class Copy extends URLClassLoader {
    Copy() {
      super(new URL[0], ChangedProgramTest.class.getClassLoader());
    }

    void add(Path bundle) throws IOException {
      addURL(bundle.toUri().toURL());
    }

    boolean hasDigested() {
      return findLoadedClass("org.congruo.analysis.internal.cache.ProgramDigest$Once") != null;
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      if (!name.startsWith("org.congruo.")) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : findClass(name);
    }
  }
}
