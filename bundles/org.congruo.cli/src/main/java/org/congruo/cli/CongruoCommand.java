package org.congruo.cli;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.congruo.analysis.Version;
import org.congruo.analysis.job.JobKind;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The list of commands. */
@Command(
    name = "congruo",
    description = "Between these laser scans, what really moved?",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    versionProvider = CongruoCommand.VersionText.class,
    footer = {
      "",
      "Lengths are metres, times seconds, angles degrees. Start with:",
      "  congruo demo"
    })
final class CongruoCommand {
  private CongruoCommand() {}

  /** Returns all commands, or just the job that the arguments name, which starts sooner. */
  static CommandLine withSubcommands(String... args) {
    CommandLine line = new CommandLine(new CongruoCommand());
    Optional<JobKind> named = Arrays.stream(args).findFirst().flatMap(JobKind::named);
    if (named.isPresent()) {
      return line.addSubcommand(JobCommand.of(named.get()));
    }
    line.addSubcommand(new DemoCommand());
    JobKind.all().forEach(kind -> line.addSubcommand(JobCommand.of(kind)));
    Stream.of(
            new RunCommand(),
            new SimulateCommand(),
            new InfoCommand(),
            new WorkbenchCommand(),
            new HelpCommand())
        .forEach(line::addSubcommand);
    return line;
  }

  static final class VersionText implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Congruo " + Version.current()};
    }
  }
}
