package org.congruo.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.congruo.analysis.job.Answers;
import org.congruo.analysis.job.JobKind;
import org.congruo.analysis.job.JobOutcome;
import org.congruo.analysis.job.Parameter;
import org.congruo.analysis.job.Syntax;
import org.congruo.core.Progress;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The subcommand for one {@link JobKind}. Its options are generated from the job's parameters. */
final class JobCommand implements Callable<Integer> {
  private final JobKind kind;
  private final Output output = new Output();
  private final List<Map.Entry<Parameter<?>, ArgSpec>> arguments = new ArrayList<>();

  private JobCommand(JobKind kind) {
    this.kind = kind;
  }

  static CommandSpec of(JobKind kind) {
    JobCommand command = new JobCommand(kind);
    JobKind.About about = kind.about();
    CommandSpec spec = CommandSpec.wrapWithoutInspection(command).name(about.command());
    List<String> footer = new ArrayList<>(about.notes().isEmpty() ? List.of() : List.of(""));
    footer.addAll(about.notes());
    footer.addAll(List.of("", "Example:", "  congruo " + about.command() + " " + about.example()));
    spec.usageMessage().description(about.purpose()).footer(footer.toArray(String[]::new));
    for (Parameter<?> parameter : kind.parameters()) {
      ArgSpec argument =
          parameter.use().positional()
              ? positional(parameter, spec.positionalParameters().size())
              : option(parameter);
      command.arguments.add(Map.entry(parameter, argument));
      spec.add(argument);
    }
    return command.output.addTo(spec);
  }

  @Override
  public Integer call() {
    Answers answers = Answers.NONE;
    for (Map.Entry<Parameter<?>, ArgSpec> argument : arguments) {
      List<String> typed = argument.getValue().originalStringValues();
      boolean flag = argument.getKey().syntax().kind() == Syntax.Kind.FLAG;
      answers =
          answers.with(
              argument.getKey(),
              flag
                  ? List.of(String.valueOf(Boolean.TRUE.equals(argument.getValue().getValue())))
                  : typed);
    }
    JobKind.Task task = kind.prepare(answers);
    JobOutcome outcome;
    do {
      outcome = output.withProgress(progress -> task.run(Optional.empty(), progress));
      output.print(outcome);
    } while (task.awaitNews(Progress.NONE));
    return outcome.alarm() ? Main.ALARM : 0;
  }

  private static ArgSpec positional(Parameter<?> parameter, int index) {
    boolean many = parameter.use().count() != Parameter.Count.ONE;
    return PositionalParamSpec.builder()
        .index(index + (many ? "..*" : ""))
        .arity((parameter.use().required() ? "1" : "0") + (many ? "..*" : "..1"))
        .required(parameter.use().required())
        .type(many ? String[].class : String.class)
        .paramLabel(parameter.spelling())
        .description(description(parameter))
        .build();
  }

  private static ArgSpec option(Parameter<?> parameter) {
    OptionSpec.Builder option =
        OptionSpec.builder(parameter.spelling())
            .description(description(parameter))
            .required(parameter.use().required());
    if (parameter.syntax().kind() == Syntax.Kind.FLAG) {
      return option.type(boolean.class).build();
    }
    Parameter.Count count = parameter.use().count();
    return option
        .type(count == Parameter.Count.ONE ? String.class : String[].class)
        .arity("1")
        .paramLabel(
            parameter.syntax().placeholder() + (count == Parameter.Count.LIST ? ",..." : ""))
        .build();
  }

  private static String description(Parameter<?> parameter) {
    return parameter.description().replace("%", "%%");
  }
}
