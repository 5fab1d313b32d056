package org.congruo.cli;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.analysis.project.ProjectFile;
import org.congruo.core.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Starts the standalone Eclipse product in a Java process of its own. */
@Command(
    name = "workbench",
    description = "Open the workbench, to do any job without a terminal and explore the map.",
    footer = {"", "Example:", "  congruo workbench congruo-demo"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class WorkbenchCommand implements Callable<Integer> {
  /** The system property in which the launcher scripts pass the installation folder. */
  private static final String PRODUCT_PROPERTY = "congruo.product";

  /** The system property in which the launcher scripts pass the path of their JVM options file. */
  private static final String OPTIONS_PROPERTY = "congruo.options";

  @Parameters(
      arity = "0..1",
      paramLabel = "PROJECT|RESULT_DIR",
      description = "A project, a folder that compare or demo wrote, or its deformation.gpkg.")
  private @Nullable Path result;

  @Mixin private Output output;

  /** What {@code --json} prints once the window has closed. */
  record Session(@Nullable String result, int exitStatus) {}

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (result != null) {
      // Report a missing or unreadable project or result now, before any window opens.
      Path given = result;
      ProjectFile.find(given).ifPresentOrElse(ProjectFile::read, () -> StoredResult.require(given));
    }
    requireDisplay();
    Process workbench = new ProcessBuilder(commandLine()).inheritIO().start();
    Runtime.getRuntime().addShutdownHook(new Thread(workbench::destroy));
    int status = workbench.waitFor();
    output.print(
        new Session(result == null ? null : result.toString(), status), List.of(), "", List.of());
    return status;
  }

  private List<String> commandLine() throws IOException {
    Path product = Path.of(System.getProperty(PRODUCT_PROPERTY, ".")).toAbsolutePath().normalize();
    Path state = Path.of(System.getProperty("user.home"), ".congruo");
    List<String> line = new ArrayList<>();
    line.add(
        Path.of(System.getProperty("java.home"), "bin", runsOn("windows") ? "javaw" : "java")
            .toString());
    String options = System.getProperty(OPTIONS_PROPERTY);
    line.addAll(
        javaOptions(
            ManagementFactory.getRuntimeMXBean().getInputArguments(),
            options == null ? List.of() : Files.readAllLines(Path.of(options))));
    if (runsOn("mac")) {
      line.add("-XstartOnFirstThread");
    }
    // Keep AWT headless: maps are drawn off screen, and running AWT's window toolkit beside SWT can
    // hang.
    line.add("-Djava.awt.headless=true");
    // The installation may be read-only, so each user gets a separate OSGi configuration. That
    // configuration inherits from the installation's.
    line.add("-Dosgi.configuration.cascaded=true");
    line.add("-Dosgi.sharedConfiguration.area=" + product.resolve("configuration"));
    line.add("-Dosgi.checkConfiguration=true");
    if (result != null) {
      line.add("-Dorg.congruo.ui.result=" + result.toAbsolutePath().normalize());
    }
    line.addAll(List.of("-jar", launcherIn(product).toString(), "-nosplash"));
    // Use one configuration folder per installation, since Eclipse caches the paths of its bundles
    // there.
    String configuration = "configuration-" + Integer.toHexString(product.toString().hashCode());
    line.addAll(List.of("-configuration", state.resolve(configuration).toString()));
    line.addAll(List.of("-data", state.resolve("workspace").toString()));
    // On an installation's first start, discard the window layout that another installation saved
    // in the workspace.
    if (!Files.exists(state.resolve(configuration))) {
      line.add("-clearPersistedState");
    }
    return line;
  }

  /**
   * Returns the JVM options for the workbench. They are the options of this process, except those
   * with which the launcher tunes the JVM for short runs.
   */
  static List<String> javaOptions(List<String> given, List<String> ofLauncher) {
    List<String> own = new ArrayList<>(given);
    ofLauncher.stream()
        .filter(option -> option.startsWith("-XX:") && !option.contains("MaxRAM"))
        .forEach(own::remove);
    own.removeIf(option -> option.startsWith("-XX:SharedArchiveFile="));

    return own;
  }

  private static Path launcherIn(Path product) throws IOException {
    Path plugins = product.resolve("plugins");
    if (Files.isDirectory(plugins)) {
      try (DirectoryStream<Path> jars =
          Files.newDirectoryStream(plugins, "org.eclipse.equinox.launcher_*.jar")) {
        for (Path jar : jars) {
          return jar;
        }
      }
    }
    throw new BadInputException(
        "There is no workbench in " + product + ". Start it with the congruo script.");
  }

  private static void requireDisplay() {
    boolean named =
        Stream.of("DISPLAY", "WAYLAND_DISPLAY")
            .map(System::getenv)
            .anyMatch(value -> value != null && !value.isEmpty());
    if (!named && !runsOn("mac") && !runsOn("windows")) {
      throw new BadInputException(
          "The workbench needs a display, and DISPLAY is not set. Start it from a desktop or"
              + " through ssh -X, or open a result's report.html in a browser.");
    }
  }

  private static boolean runsOn(String system) {
    return System.getProperty("os.name").toLowerCase(Locale.ROOT).startsWith(system);
  }
}
