package org.congruo.cli;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.congruo.analysis.compare.CompareJob;
import org.congruo.analysis.simulate.SimulatedWall;
import org.congruo.core.BadInputException;
import org.congruo.core.NoiseKind;
import org.congruo.core.TauMethod;
import org.congruo.core.deformation.TestKind;
import org.congruo.core.work.Workers;
import picocli.CommandLine;

/**
 * The entry point of the command line. The exit status is 0 for success, 1 for an internal error or
 * lack of memory, 2 for bad usage or input, and 3 if a job raised an alarm.
 */
public final class Main {
  static final int ALARM = 3;
  private static final int FAULT = 1;
  private static final int BAD_INPUT = 2;

  private Main() {}

  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    int status;
    // Option parsing uses only one core. Meanwhile, use another core to warm up the code that
    // writes results.
    try (Workers.Background unused =
        args.length > 2 && List.of("compare", "fit").contains(args[0])
            ? Workers.allCores().inBackground(CompareJob::warmUp)
            : () -> {}) {
      status = run(writer(System.out), writer(System.err), args);
    }
    System.exit(status);
  }

  /** Runs one command, and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine line =
        CongruoCommand.withSubcommands(args)
            .registerConverter(NoiseKind.class, Converters.keyword(NoiseKind.class))
            .registerConverter(TauMethod.class, Converters.keyword(TauMethod.class))
            .registerConverter(
                SimulatedWall.Order.class, Converters.keyword(SimulatedWall.Order.class))
            .registerConverter(TestKind.class, Converters.keyword(TestKind.class))
            .setExpandAtFiles(false)
            .setUsageHelpWidth(100)
            .setOut(out)
            .setErr(err)
            .setParameterExceptionHandler((error, given) -> badUsage(error, err))
            .setExecutionExceptionHandler((error, command, parsed) -> failed(error, err));
    try {
      return line.execute(args);
    } catch (OutOfMemoryError e) {
      err.println(
          "congruo: out of memory. Allow more, as in JAVA_OPTS=-Xmx16g, or use a smaller area. Patches also need memory if they are very many, or very dense: try another --cell.");
      return FAULT;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int badUsage(CommandLine.ParameterException error, PrintWriter err) {
    err.println("congruo: " + error.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(error, err);
    err.println("See '" + error.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  private static int failed(Exception error, PrintWriter err) {
    if (error instanceof BadInputException) {
      err.println("congruo: " + error.getMessage());
      return BAD_INPUT;
    }
    err.println(
        "congruo: this is a fault in Congruo, not in your data. Please report it with these details.");
    error.printStackTrace(err);
    return FAULT;
  }

  private static PrintWriter writer(PrintStream stream) {
    return new PrintWriter(stream, true, StandardCharsets.UTF_8);
  }
}
