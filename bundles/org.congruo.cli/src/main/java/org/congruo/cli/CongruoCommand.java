package org.congruo.cli;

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

  static CommandLine withSubcommands() {
    CommandLine line = new CommandLine(new CongruoCommand()).addSubcommand(new DemoCommand());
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
