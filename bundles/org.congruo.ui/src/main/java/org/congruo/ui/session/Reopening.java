package org.congruo.ui.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.congruo.analysis.map.LayerLoader;
import org.congruo.analysis.map.LoadedLayer;
import org.congruo.analysis.project.Item;
import org.congruo.analysis.project.Project;
import org.congruo.analysis.session.MapFiles;
import org.congruo.analysis.session.ViewState;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.work.Stages;
import org.congruo.render.map.CloudLayer;
import org.congruo.render.map.LayerStyle;
import org.jspecify.annotations.Nullable;

/** Saves and restores the state of the map. */
final class Reopening {
  private record Read(
      ViewState state,
      Optional<OpenedResult> result,
      List<LayerEntry> layers,
      @Nullable SpatialReference crs) {}

  private Reopening() {}

  static ViewState now() {
    Session session = Session.get();
    Project project = session.project();
    MapContent map = session.map();
    return new ViewState(
        map.layers().stream()
            .map(
                entry ->
                    new ViewState.Layer(
                        entry.name(),
                        entry.content() instanceof LayerEntry.Loaded loaded
                            ? loaded.files().stream()
                                .map(file -> ViewState.kept(file, project))
                                .toList()
                            : List.of(),
                        entry.visible(),
                        entry.opacity(),
                        entry.scan().map(CloudLayer::shading).orElse(null),
                        entry.style(),
                        entry.attribution()))
            .toList(),
        session.shownJob().orElse(null),
        map.result().map(shown -> ViewState.kept(shown.stored().folder(), project)).orElse(null),
        map.style().orElse(null),
        map.sight().orElse(null));
  }

  /**
   * Restores the map from its saved state, omitting unreadable layers. If there is no saved state
   * or no layer is left, {@code otherwise} is run instead.
   */
  static void restore(Project project, Runnable otherwise) {
    Background.start(
        "Opening the project",
        progress ->
            ViewState.of(project)
                .map(state -> read(state, project, progress))
                .filter(read -> !read.layers().isEmpty()),
        found ->
            found.ifPresentOrElse(
                read -> {
                  Session.get()
                      .map()
                      .restore(
                          read.result(),
                          read.layers(),
                          read.crs(),
                          Optional.ofNullable(read.state().sight()));
                  project.jobs().stream()
                      .filter(job -> job.name().equals(read.state().job()))
                      .forEach(Showing::outcomeOf);
                },
                otherwise));
  }

  private static Read read(ViewState state, Project project, Progress progress) {
    Stages stages = new Stages(progress);
    Progress openingResult = stages.add(3);
    Progress loadingLayers = stages.add(7);
    Optional<OpenedResult> result =
        Optional.ofNullable(state.result())
            .flatMap(
                folder ->
                    ifReadable(
                        () -> OpenedResult.of(project.folder().resolve(folder), openingResult)))
            .map(
                opened ->
                    Optional.ofNullable(state.style())
                        .flatMap(
                            style ->
                                ifReadable(
                                    () ->
                                        new OpenedResult(
                                            opened.result().restyled(style),
                                            opened.views(),
                                            opened.leftOut())))
                        .orElse(opened));
    SpatialReference crs = result.map(opened -> opened.result().stored().crs()).orElse(null);
    List<LayerEntry> layers = new ArrayList<>();
    for (ViewState.Layer layer : state.layers()) {
      if (layer.files().isEmpty()) {
        result.ifPresent(
            unused -> layers.add(entryOf(layer, MapContent.contentNamed(layer.name()), true)));
        continue;
      }
      Optional<Item> item = project.item(layer.name());
      List<Path> files =
          item.map(Item::files)
              .orElse(layer.files().stream().map(project.folder()::resolve).toList());
      BiFunction<LayerLoader, Progress, LoadedLayer> source =
          item.map(known -> Showing.sourceOf(known, project))
              .orElse((loader, part) -> loader.overlay(files.get(0)));
      LayerLoader loader = new LayerLoader(crs);
      LoadedLayer loaded =
          ifReadable(
                  () ->
                      source.apply(
                          loader, Stages.item(loadingLayers, layers.size(), state.layers().size())))
              .orElse(null);
      if (loaded != null) {
        crs = crs == null ? loaded.crs() : crs;
        layers.add(
            entryOf(
                layer,
                new LayerEntry.Loaded(
                    loaded.layer() instanceof CloudLayer scan && layer.shading() != null
                        ? scan.shaded(layer.shading())
                        : loaded.layer(),
                    files,
                    source),
                !MapFiles.isUnknownServer(files.get(0))));
      }
    }
    return new Read(state, result, layers, crs);
  }

  private static LayerEntry entryOf(
      ViewState.Layer kept, LayerEntry.Content content, boolean mayShow) {
    return new LayerEntry(
        kept.name(),
        content,
        kept.visible() && mayShow,
        kept.opacity(),
        Objects.requireNonNullElse(kept.style(), LayerStyle.USUAL),
        Objects.requireNonNullElse(kept.attribution(), ""));
  }

  private static <T> Optional<T> ifReadable(Supplier<T> reading) {
    try {
      return Optional.of(reading.get());
    } catch (BadInputException gone) {
      return Optional.empty();
    }
  }
}
