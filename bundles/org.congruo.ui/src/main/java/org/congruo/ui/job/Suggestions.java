package org.congruo.ui.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.congruo.analysis.job.Answers;
import org.congruo.analysis.job.Common;
import org.congruo.analysis.job.ExportKind;
import org.congruo.analysis.job.JobKind;
import org.congruo.analysis.job.Parameter;
import org.congruo.analysis.job.Syntax;
import org.congruo.analysis.project.Item;
import org.congruo.analysis.project.Project;
import org.congruo.analysis.project.ProjectJob;
import org.congruo.analysis.session.Drawings;
import org.congruo.analysis.session.MapFiles;
import org.congruo.core.BadInputException;
import org.congruo.ui.session.Focus;
import org.congruo.ui.session.LayerEntry;
import org.congruo.ui.session.Session;

/** Suggests job parameters from the project and the map. */
final class Suggestions {
  private Suggestions() {}

  /** Returns the project items that are suitable values for a parameter. */
  static List<Item> itemsFor(Parameter<?> parameter, Project project) {
    List<String> extensions = parameter.syntax().extensions();
    if (parameter.name().equals("scan")) {
      return Stream.concat(
              project.itemsOf(Item.Kind.RAW_SCAN).stream(),
              project.epochs().stream()
                  .filter(epoch -> epoch.files().stream().noneMatch(MapFiles::isPlaced)))
          .toList();
    }
    if (extensions.equals(Syntax.CLOUDS)) {
      return project.epochs();
    }
    Map<List<String>, Item.Kind> kinds =
        Map.of(Syntax.TRAJECTORIES, Item.Kind.TRAJECTORY, Syntax.POLYGONS, Item.Kind.LAYER);
    Item.Kind kind =
        parameter.name().equals(Common.SENSOR.name())
            ? Item.Kind.SENSOR
            : extensions.equals(Syntax.TABLES) && parameter.use().positional()
                ? Item.Kind.NETWORK
                : kinds.get(extensions);
    return kind == null ? List.of() : project.itemsOf(kind);
  }

  static Answers answers(JobKind kind, Session session) {
    Project project = session.project();
    if (kind instanceof ExportKind) {
      return shownJob(session)
          .filter(job -> is(job.kind(), "volume", "displacement"))
          .map(
              job ->
                  Answers.NONE.with(
                      ExportKind.RESULT, List.of(project.resolve(job).outputs().get(0).toString())))
          .or(() -> session.map().result().map(ExportKind::showing))
          .map(answers -> recalling(asPdf(answers, kind, session)))
          .orElse(Answers.NONE);
    }
    Answers answers = Answers.NONE;
    Set<Item> used = new HashSet<>();
    Optional<Item> focused =
        session.focus() instanceof Focus.OnItem on && !takesEpochs(kind)
            ? Optional.of(on.item())
            : Optional.empty();
    for (Parameter<?> parameter : kind.parameters()) {
      List<Item> fitting =
          itemsFor(parameter, project).stream()
              .filter(item -> !used.contains(item))
              .sorted(Comparator.comparing(item -> !focused.equals(Optional.of(item))))
              .toList();
      boolean wanted =
          parameter.use().required()
              || (parameter.use().positional() && (used.isEmpty() || is(kind, "volume")))
              || (parameter.equals(Common.SENSOR) && fitting.size() == 1);
      List<Item> taken =
          !wanted
              ? List.of()
              : fitting.stream()
                  .limit(
                      parameter.use().positional()
                              && parameter.use().count() == Parameter.Count.REPEATED
                              && !is(kind, "georeference")
                          ? fitting.size()
                          : 1)
                  .toList();
      used.addAll(taken);
      answers = answers.with(parameter, taken.stream().map(Item::name).toList());
    }
    if (!takesEpochs(kind)) {
      return answers;
    }
    answers =
        shownJob(session)
            .filter(job -> job.kind().equals(kind))
            .or(
                () ->
                    project.jobs().stream()
                        .filter(job -> job.kind().equals(kind))
                        .reduce((earlier, later) -> later))
            .map(Suggestions::withoutOutputs)
            .orElse(inOrderOf(shownJob(session), kind, answers));
    for (Drawings.Purpose purpose : Drawings.Purpose.values()) {
      Parameter<?> own = kind.parameter(purpose.parameter().name()).orElse(null);
      if (own != null && answers.textsOf(own).stream().allMatch(purpose.title()::equals)) {
        answers =
            answers.with(own, project.item(purpose.title()).map(Item::name).stream().toList());
      }
    }
    return answers;
  }

  /**
   * Suggests the reference and later epochs of the displayed result, in that result's order. The
   * user may have swapped the epochs when computing that result.
   */
  private static Answers inOrderOf(Optional<ProjectJob> shown, JobKind kind, Answers answers) {
    List<String> epochs =
        shown.filter(job -> takesEpochs(job.kind())).map(ProjectJob::epochNames).orElse(List.of());
    Optional<Parameter<?>> reference = kind.parameter("reference");
    Optional<Parameter<?>> later = kind.parameter("later");
    if (epochs.size() < 2 || reference.isEmpty() || later.isEmpty()) {
      return answers;
    }
    int first = later.get().use().count() == Parameter.Count.REPEATED ? 1 : epochs.size() - 1;
    return answers
        .with(reference.get(), epochs.subList(0, 1))
        .with(later.get(), epochs.subList(first, epochs.size()));
  }

  private static Optional<ProjectJob> shownJob(Session session) {
    return session.project().jobs().stream()
        .filter(job -> session.shownJob().equals(Optional.of(job.name())))
        .findFirst();
  }

  /**
   * Returns a job's parameter values without its output paths, so that a new job does not overwrite
   * its result.
   */
  private static Answers withoutOutputs(ProjectJob job) {
    Answers answers = job.answers();
    for (Parameter<?> parameter : job.kind().parameters()) {
      answers = parameter.syntax().kind().isOutput() ? answers.with(parameter, List.of()) : answers;
    }
    return answers;
  }

  /**
   * Fills in the export parameters for a PDF in the project's folder, with the map's visible
   * orthophotos and basemaps as the backdrop.
   */
  private static Answers asPdf(Answers answers, JobKind export, Session session) {
    List<LayerEntry> backdrops =
        new ArrayList<>(
            session.map().layers().stream()
                .filter(entry -> entry.visible() && entry.isBackdrop())
                .toList());
    Collections.reverse(backdrops);
    return answers
        .with(
            export.parameter("out").orElseThrow(),
            List.of(
                session
                    .project()
                    .folder()
                    .resolve(session.shownJob().orElse("map") + ".pdf")
                    .toString()))
        .with(
            export.parameter("backdrop").orElseThrow(),
            backdrops.stream()
                .map(entry -> ((LayerEntry.Loaded) entry.content()).files().get(0).toString())
                .toList())
        .with(
            export.parameter("attribution").orElseThrow(),
            backdrops.stream()
                .map(LayerEntry::attribution)
                .filter(credit -> !credit.isEmpty())
                .distinct()
                .reduce((first, second) -> first + "; " + second)
                .stream()
                .toList());
  }

  private static Answers recalling(Answers answers) {
    try {
      return ExportKind.recalling(answers);
    } catch (BadInputException toldWhenRun) {
      return answers;
    }
  }

  private static boolean takesEpochs(JobKind kind) {
    return is(kind, "compare", "volume", "displacement", "align");
  }

  private static boolean is(JobKind kind, String... commands) {
    return List.of(commands).contains(kind.about().command());
  }
}
