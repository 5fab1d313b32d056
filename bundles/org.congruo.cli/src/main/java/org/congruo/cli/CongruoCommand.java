package org.congruo.cli;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.analysis.Version;
import org.congruo.analysis.job.JobKind;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ScopeType;

/** The top-level {@code congruo} command, which lists the subcommands. */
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
  private static final List<Group> GROUPS =
      List.of(
          new Group("Start here", "demo workbench info help"),
          new Group("Find what moved", "compare monitor volume displacement targets congruency"),
          new Group("Prepare scans", "trajectory georeference align adjust classify calibrate"),
          new Group("Deliver", "export check convert run"),
          new Group("Networks, shapes and studies", "network reliability fit simulate"));

  /** Commands that the help lists under one heading. */
  private record Group(String heading, String commands) {}

  private CongruoCommand() {}

  /**
   * Builds the command-line parser. If the first argument names a job, only that subcommand is
   * added, which shortens start-up.
   */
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
    line.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING, help -> "");
    line.getHelpSectionMap()
        .put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST, CongruoCommand::listByGroup);
    return line;
  }

  private static String listByGroup(CommandLine.Help help) {
    return GROUPS.stream()
        .map(
            group -> {
              Map<String, CommandLine.Help> commands = new LinkedHashMap<>();
              Stream.of(group.commands().split(" "))
                  .forEach(name -> commands.put(name, help.subcommands().get(name)));
              return help.createHeading("%n" + group.heading() + ":%n")
                  + help.commandList(commands);
            })
        .collect(Collectors.joining());
  }

  static final class VersionText implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Congruo " + Version.current()};
    }
  }
}
