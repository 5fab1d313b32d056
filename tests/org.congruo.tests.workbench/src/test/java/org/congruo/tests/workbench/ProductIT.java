package org.congruo.tests.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Tests the standalone product, unpacked from its archive as a new user would do. */
@EnabledOnOs(OS.LINUX)
class ProductIT {
  private static final Path ARCHIVE =
      Path.of(
          System.getProperty("congruo.root"),
          "features/org.congruo.product/target/congruo-linux-x86_64.tar.gz");

  @TempDir Path home;
  private Path product;

  @BeforeEach
  void unpack() throws Exception {
    Path folder = Files.createDirectory(home.resolve("my tools"));
    Run tar =
        Run.of(new ProcessBuilder("tar", "-xzf", ARCHIVE.toString(), "-C", folder.toString()));
    assertThat(tar.status()).as(tar.output()).isZero();
    product = folder.resolve("congruo");
  }

  @Test
  void comparesAndShowsTheResultWithoutWritingIntoItself() throws Exception {
    Scans.writeInto(home);
    Run compare =
        run(
            new ProcessBuilder(),
            "compare",
            "before.xyz",
            "after.xyz",
            "--cell",
            "1",
            "--out",
            "my result");
    assertThat(compare.status()).as(compare.output()).isZero();
    assertThat(home.resolve("my cache/congruo")).isDirectoryContaining("glob:**.jsa");

    new Installation(product).addChecks();
    List<Path> shipped = filesOfProduct();
    Run workbench = run(Run.withDisplay(), "workbench", "my result", "--json");
    Installation.assertPassedWithCleanLog(workbench, home.resolve(".congruo/workspace"));
    assertThat(workbench.output()).contains("\"exitStatus\": 0");
    assertThat(filesOfProduct()).isEqualTo(shipped);
  }

  @Test
  void takesAnotherCollectorAndRefusesAMistypedOption() throws Exception {
    assertThat(runWith("-XX:+UseParallelGC -Xmx200m", new ProcessBuilder(), "--version").status())
        .isZero();
    Run typo = runWith("-XX:MaxRAMPercentag=50", new ProcessBuilder(), "--version");
    assertThat(typo.status()).isNotZero();
    assertThat(typo.output()).contains("MaxRAMPercentag=50");
  }

  @Test
  void namesAMissingResultAndAMissingDisplay() throws Exception {
    Run missing = run(new ProcessBuilder(), "workbench", "nowhere");
    assertThat(missing.status()).isEqualTo(2);
    assertThat(missing.output()).contains("nowhere");

    ProcessBuilder blind = new ProcessBuilder();
    blind.environment().keySet().removeAll(Set.of("DISPLAY", "WAYLAND_DISPLAY"));
    Run noDisplay = run(blind, "workbench");
    assertThat(noDisplay.status()).isEqualTo(2);
    assertThat(noDisplay.output()).contains("needs a display");
  }

  private Run run(ProcessBuilder program, String... arguments) throws Exception {
    return runWith("", program, arguments);
  }

  private Run runWith(String options, ProcessBuilder program, String... arguments)
      throws Exception {
    program.command().add(product.resolve("congruo").toString());
    program.command().addAll(List.of(arguments));
    program.environment().put("XDG_CACHE_HOME", home.resolve("my cache").toString());
    program
        .environment()
        .put(
            "JAVA_OPTS",
            options
                + " -Duser.home="
                + home
                + " -D"
                + CheckRunner.CHECKS
                + "="
                + ProductChecks.class.getName());
    return Run.of(program.directory(home.toFile()));
  }

  private List<Path> filesOfProduct() throws IOException {
    try (Stream<Path> files = Files.walk(product)) {
      return files.sorted().toList();
    }
  }
}
