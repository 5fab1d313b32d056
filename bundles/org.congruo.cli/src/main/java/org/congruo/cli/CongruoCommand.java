package org.congruo.cli;

import org.congruo.analysis.Version;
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
    subcommands = {
      DemoCommand.class,
      CompareCommand.class,
      CongruencyCommand.class,
      TargetsCommand.class,
      FitCommand.class,
      CalibrateCommand.class,
      TrajectoryCommand.class,
      GeoreferenceCommand.class,
      NetworkCommand.class,
      ReliabilityCommand.class,
      SimulateCommand.class,
      InfoCommand.class,
      WorkbenchCommand.class,
      HelpCommand.class
    },
    footer = {
      "",
      "Lengths are metres, times seconds, angles degrees. Start with:",
      "  congruo demo"
    })
final class CongruoCommand {
  static final class VersionText implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Congruo " + Version.current()};
    }
  }
}
