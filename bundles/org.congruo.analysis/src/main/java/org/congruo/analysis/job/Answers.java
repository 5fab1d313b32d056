package org.congruo.analysis.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.io.vector.VectorFile;
import org.jspecify.annotations.Nullable;

/**
 * The values that the user gave for a job's parameters. They are kept as text, and parsed on access
 * by each parameter's {@link Syntax}.
 */
public record Answers(Map<Parameter<?>, List<String>> texts) {
  /** No answers, so that every parameter has its default. */
  public static final Answers NONE = new Answers(Map.of());

  /** Returns a copy with one parameter's values replaced; an empty list removes them. */
  public Answers with(Parameter<?> parameter, List<String> typed) {
    Map<Parameter<?>, List<String>> changed = new LinkedHashMap<>(texts);
    List<String> values =
        parameter.use().count() == Parameter.Count.LIST
            ? typed.stream()
                .flatMap(text -> Arrays.stream(text.split(",", -1)))
                .map(String::strip)
                .toList()
            : List.copyOf(typed);
    if (values.isEmpty()) {
      changed.remove(parameter);
    } else {
      changed.put(parameter, values);
    }
    return new Answers(Collections.unmodifiableMap(changed));
  }

  /** Returns what was typed for a parameter; nothing if it was not given. */
  public List<String> textsOf(Parameter<?> parameter) {
    return texts.getOrDefault(parameter, List.of());
  }

  /** Returns all values of a parameter. Throws a {@code BadInputException} for an invalid one. */
  public <T> List<T> all(Parameter<T> parameter) {
    List<String> typed = texts.getOrDefault(parameter, parameter.use().usual().stream().toList());
    try {
      Require.that(
          typed.size() <= 1 || parameter.use().count() != Parameter.Count.ONE,
          "give one value, not " + typed.size() + ".");
      return typed.stream().map(parameter.syntax().parser()).toList();
    } catch (BadInputException fault) {
      throw new BadInputException(Message.of(parameter.mention(), ": ", fault.message()), fault);
    }
  }

  /** Returns the value of a parameter that may be absent. */
  public <T> Optional<T> find(Parameter<T> parameter) {
    return all(parameter).stream().findFirst();
  }

  /** Returns the value of a parameter that is required or has a default. */
  public <T> T get(Parameter<T> parameter) {
    return find(parameter)
        .orElseThrow(() -> new BadInputException(Message.of(parameter.mention(), " is missing.")));
  }

  <T> @Nullable T orNull(Parameter<T> parameter) {
    return find(parameter).orElse(null);
  }

  /** Returns whether a flag is on. */
  public boolean isSet(Parameter<Boolean> flag) {
    return find(flag).orElse(false);
  }

  /** Returns the files and folders that the job reads. */
  public List<Path> inputs() {
    return paths(Syntax.Kind::isInput);
  }

  /** Returns the files and folders that the job writes. */
  public List<Path> outputs() {
    return paths(Syntax.Kind::isOutput);
  }

  /** Throws {@link BadInputException} for the first input that is not there. */
  public void requireInputs() {
    texts.forEach(
        (parameter, typed) ->
            NONE.with(parameter, typed)
                .inputs()
                .forEach(
                    file ->
                        Require.that(
                            Files.exists(VectorFile.of(file).file()),
                            Message.of(parameter.mention(), ": there is no file " + file + "."))));
  }

  private List<Path> paths(Predicate<Syntax.Kind> wanted) {
    return texts.keySet().stream()
        .filter(parameter -> wanted.test(parameter.syntax().kind()))
        .flatMap(
            parameter ->
                textsOf(parameter).stream()
                    .flatMap(text -> parameter.syntax().pathsIn(text).stream()))
        .toList();
  }

  /** Returns a copy in which {@code rewrite} has been applied to every value that names files. */
  public Answers mapPaths(BiFunction<Parameter<?>, String, String> rewrite) {
    Answers mapped = this;
    for (Parameter<?> parameter : texts.keySet()) {
      mapped =
          mapped.with(
              parameter,
              textsOf(parameter).stream()
                  .map(
                      text ->
                          parameter.syntax().pathsIn(text).isEmpty()
                              ? text
                              : rewrite.apply(parameter, text))
                  .toList());
    }
    return mapped;
  }
}
