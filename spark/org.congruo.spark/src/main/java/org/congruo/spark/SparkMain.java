package org.congruo.spark;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.congruo.cli.Main;

/**
 * The entry point for spark-submit. If {@code compare} is given no {@code --spark} option, it uses
 * the master that spark-submit has set.
 */
public final class SparkMain {
  private SparkMain() {}

  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    List<String> all = new ArrayList<>(List.of(args));
    String master = System.getProperty("spark.master");
    if (master != null
        && all.indexOf("compare") == 0
        && all.stream().noneMatch(arg -> arg.matches("--spark(=.*)?"))) {
      all.add(1, "--spark=" + master);
    }
    int status =
        Main.run(
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            all.toArray(String[]::new));
    // On success, return normally: a cluster manager treats any call of System.exit as a failure.
    if (status != 0) {
      System.exit(status);
    }
  }
}
