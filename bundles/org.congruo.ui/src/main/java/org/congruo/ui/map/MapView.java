package org.congruo.ui.map;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Stream;
import org.congruo.analysis.job.JobOutcome;
import org.congruo.analysis.map.Printing;
import org.congruo.analysis.map.ResultView;
import org.congruo.analysis.map.StyledResult;
import org.congruo.analysis.session.MapFiles;
import org.congruo.render.map.MapNotes;
import org.congruo.render.map.MapScene;
import org.congruo.render.map.PatchLayer;
import org.congruo.render.map.PrintedView;
import org.congruo.ui.Ids;
import org.congruo.ui.session.Background;
import org.congruo.ui.session.Focus;
import org.congruo.ui.session.LayerEntry;
import org.congruo.ui.session.LinkedView;
import org.congruo.ui.session.MapContent;
import org.congruo.ui.session.ProjectStore;
import org.congruo.ui.session.Session;
import org.congruo.ui.widgets.Choosers;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.jspecify.annotations.Nullable;

/** The Eclipse view that holds the map, or a welcome page while there are no layers. */
public final class MapView extends LinkedView {
  /**
   * The system property that names a project or result to open at start-up. The {@code congruo
   * workbench} command sets it.
   */
  private static final String FIRST_RESULT_PROPERTY = "org.congruo.ui.result";

  private static final AtomicBoolean FIRST_RESULT_TAKEN = new AtomicBoolean();

  private @Nullable Parts parts;

  private record Parts(JobStrip jobs, WarningStrip warnings, Control welcome, MapPage page) {}

  public static void zoomTo(LayerEntry entry) {
    canvas().zoomTo(entry);
  }

  /**
   * Writes the map as it is on screen, with its legends. Without a file, the user is asked for one.
   */
  public static void saveImage(Optional<Path> given) {
    MapContent content = Session.get().map();
    if (content.layers().isEmpty()) {
      Widgets.tell("Save View as Image", "The map is empty. Import a scan or open a result first.");
      return;
    }
    MapScene scene = canvas().scene();
    String title = content.result().map(StyledResult::title).orElse(content.layers().get(0).name());
    String caption =
        canvas().camera().view().map(ResultView::title).orElse(scene.viewpoint().title());
    List<String> warnings = Printing.warnings(Session.get().warnings());
    List<String> notes =
        Stream.of(
                content
                    .result()
                    .flatMap(
                        shown ->
                            shown
                                .scale()
                                .meaning(
                                    scene.layers().stream()
                                        .flatMap(
                                            stacked ->
                                                stacked.layer() instanceof PatchLayer patches
                                                    ? Stream.of(patches)
                                                    : Stream.empty())
                                        .findFirst()
                                        .orElse(shown.patches())
                                        .sense()))
                    .stream(),
                content.result().stream().map(shown -> MapNotes.rule(shown.shown())),
                Stream.of(MapNotes.coordinates(content.crs())))
            .flatMap(Function.identity())
            .toList();
    given
        .or(
            () ->
                Choosers.save(
                    Widgets.window().getShell(),
                    "Save View as Image",
                    List.of("png", "pdf"),
                    "view.png"))
        .ifPresent(
            file ->
                Background.start(
                    "Saving the image",
                    progress -> {
                      MapFiles.writeView(
                          file, title, new PrintedView(scene, caption, notes), warnings, progress);
                      return file;
                    },
                    written ->
                        Session.get()
                            .focusOn(
                                new Focus.OnOutcome(
                                    "Image",
                                    new JobOutcome(
                                        "",
                                        "The view was saved: "
                                            + caption
                                            + ". "
                                            + String.join(" ", notes),
                                        List.of(),
                                        List.of(),
                                        List.of(),
                                        List.of(written))))));
  }

  private static MapCanvas canvas() {
    Widgets.reveal(Ids.MAP_VIEW);
    return Objects.requireNonNull(
            ((MapView) Widgets.window().getActivePage().findView(Ids.MAP_VIEW)).parts)
        .page()
        .map();
  }

  @Override
  protected void build(Composite parent) {
    parts =
        new Parts(
            new JobStrip(parent),
            new WarningStrip(parent),
            WelcomePage.create(parent),
            new MapPage(parent, this::offer));
    String first = System.getProperty(FIRST_RESULT_PROPERTY);
    if (first != null && !FIRST_RESULT_TAKEN.getAndSet(true)) {
      parent.getDisplay().asyncExec(() -> ProjectStore.open(Path.of(first)));
    }
  }

  @Override
  protected void update(Session.Change change) {
    Parts own = Objects.requireNonNull(parts);
    switch (change) {
      case LAYERS, RESULT -> {
        boolean empty = Session.get().map().layers().isEmpty();
        // Update the layers before showing or hiding the map. Otherwise the map could start to
        // render a view of the previous result.
        own.page().showLayers();
        Widgets.include(own.welcome(), empty);
        Widgets.include(own.page().control(), !empty);
      }
      case FOCUS -> own.page().showFocus(Session.get().focus());
      case WARNINGS -> own.warnings().show(Session.get().warnings());
      case JOBS -> own.jobs().refresh();
      default -> {}
    }
  }

  @Override
  public void setFocus() {
    Parts own = Objects.requireNonNull(parts);
    (own.welcome().getVisible() ? own.welcome() : own.page().map().control()).setFocus();
  }
}
