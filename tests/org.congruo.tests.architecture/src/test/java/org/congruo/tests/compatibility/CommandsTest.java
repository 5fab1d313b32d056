package org.congruo.tests.compatibility;

import java.io.IOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.congruo.analysis.job.JobKind;
import org.congruo.analysis.job.Parameter;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

class CommandsTest {
  private final List<String> lines = new ArrayList<>();

  @Test
  void commandsKeepTheirOptionsAndParameters() throws IOException, ReflectiveOperationException {
    Method all =
        Class.forName("org.congruo.cli.CongruoCommand")
            .getDeclaredMethod("withSubcommands", String[].class);
    all.setAccessible(true);
    addCommand("congruo", (CommandLine) all.invoke(null, (Object) new String[0]));
    JobKind.all().forEach(this::addJob);
    Released.assertKept("commands.txt", lines);
  }

  private void addCommand(String command, CommandLine line) {
    lines.add(command);
    for (OptionSpec option : line.getCommandSpec().options()) {
      for (String name : option.names()) {
        addArgument(command, name, option);
        lines.add(command + " " + name + (option.arity().max() == 0 ? " alone" : " with a value"));
      }
    }
    for (PositionalParamSpec parameter : line.getCommandSpec().positionalParameters()) {
      addArgument(command, "parameter " + (parameter.index().min() + 1), parameter);
    }
    line.getSubcommands().forEach((name, below) -> addCommand(command + " " + name, below));
  }

  private void addArgument(String command, String name, ArgSpec argument) {
    String start = command + " " + name;
    lines.add(start);
    if (argument.required()) {
      lines.add(command + Released.REQUIRES + name);
    }
    if (argument.isMultiValue()) {
      lines.add(start + " repeated");
    }
    if (argument.paramLabel().endsWith(",...")) {
      lines.add(start + " with a list");
    }
    if (argument.paramLabel().contains("|")) {
      Arrays.stream(argument.paramLabel().split("\\|"))
          .filter(word -> word.matches("[a-z].*"))
          .forEach(word -> lines.add(start + " = " + word));
    }
  }

  /**
   * Lists a job's parameters. The names of positional ones are included, since project files refer
   * to every parameter by name.
   */
  private void addJob(JobKind kind) {
    int position = 0;
    for (Parameter<?> parameter : kind.parameters()) {
      boolean positional = parameter.use().positional();
      position += positional ? 1 : 0;
      String start =
          "congruo "
              + kind.about().command()
              + (positional ? " parameter " + position : " " + parameter.spelling());
      if (positional) {
        lines.add(start + " is " + parameter.name());
      }
      parameter.syntax().words().forEach(word -> lines.add(start + " = " + word));
    }
  }
}
