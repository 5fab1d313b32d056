package org.congruo.spark;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.congruo.cli.Main;

/** The command line under spark-submit, whose master stands in for a missing {@code --spark}. */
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
    // A cluster manager takes any exit from within for a failure.
    if (status != 0) {
      System.exit(status);
    }
  }
}
