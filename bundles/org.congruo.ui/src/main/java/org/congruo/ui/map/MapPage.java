package org.congruo.ui.map;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.congruo.analysis.map.ResultView;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.congruo.core.work.Numbers;
import org.congruo.render.map.MapNotes;
import org.congruo.render.map.Viewpoint;
import org.congruo.ui.project.ImportWizard;
import org.congruo.ui.session.Focus;
import org.congruo.ui.session.MapContent;
import org.congruo.ui.session.Session;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;

/** The map canvas with its toolbar above and its status line below. */
final class MapPage {
  /** Screen points per metre, at 96 per inch. */
  private static final double POINTS_PER_METRE = 3780;

  private final MapContent content = Session.get().map();
  private final Composite page;
  private final MapCanvas map;
  private final Label place;
  private final Label scale;
  private final MapGestures gestures;
  private final MapBar bar;
  private List<ResultView> views = List.of();

  MapPage(Composite parent, Consumer<Focus> onPick) {
    page = new Composite(parent, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(page);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(page);
    Composite top = Widgets.row(page, 3);
    map = new MapCanvas(page, this::showCamera);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(map.control());
    Composite status = Widgets.row(page, 2);
    place = Widgets.label(status, Tool.INSPECT.help);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(place);
    scale = new Label(status, SWT.TRAIL);
    GridDataFactory.fillDefaults().hint(330, SWT.DEFAULT).applyTo(scale);
    gestures = new MapGestures(map, this::showPlace, onPick);
    bar =
        new MapBar(
            top,
            map,
            tool -> {
              gestures.use(tool);
              place.setText(tool.help);
            });
    ImportWizard.acceptDrops(map.control());
  }

  Control control() {
    return page;
  }

  MapCanvas map() {
    return map;
  }

  void showLayers() {
    if (!content.isShowing(views) || content.layers().isEmpty()) {
      views = content.views();
      gestures.forget();
      bar.putToolDown();
      Optional<ResultView> first = views.stream().findFirst();
      map.look(first.map(ResultView::viewpoint).orElse(Viewpoint.ABOVE), first);
    } else {
      map.refresh();
    }
    content.takeWantedSight().ifPresent(map::look);
    bar.update();
  }

  /** Pans the map to the selected patch, region or event if it is out of view. */
  void showFocus(Focus focus) {
    map.control().redraw();
    if (focus instanceof Focus.OnPatch on && content.result().isPresent()) {
      Predicate<ResultView> holds = view -> Arrays.binarySearch(view.members(), on.number()) >= 0;
      if (map.camera().view().filter(holds.negate()).isPresent()) {
        views.stream()
            .filter(holds)
            .findFirst()
            .ifPresent(view -> map.look(view.viewpoint(), Optional.of(view)));
      }
      bringIntoSight(content.result().get().rows().get(on.number()).patch());
    } else if (focus instanceof Focus.OnRegion on
        && !map.mapArea().contains(map.camera().pixelOf(on.region().centre()))) {
      map.move(map.camera().centredOn(on.region().centre()));
    } else if (focus instanceof Focus.OnEvent on
        && !map.mapArea().contains(map.camera().pixelOf(on.event().place().centre()))) {
      map.move(map.camera().centredOn(on.event().place().centre()));
    }
  }

  private void bringIntoSight(Patch patch) {
    if (Stream.concat(patch.outline().stream(), Stream.of(patch.centre()))
        .map(map.camera()::pixelOf)
        .noneMatch(map.mapArea()::contains)) {
      map.move(map.camera().centredOn(patch.centre()));
    }
  }

  private void showCamera() {
    SpatialReference crs = content.crs();
    double denominator = POINTS_PER_METRE / map.camera().viewport().scale();
    String sign =
        map.camera()
            .view()
            .filter(view -> content.result().filter(shown -> shown.scale().isSigned()).isPresent())
            .map(
                view ->
                    capital(content.style().orElseThrow().palette().nameOf(true))
                        + " is "
                        + view.viewpoint().directionToViewer()
                        + "    ")
            .orElse("");
    String text =
        Widgets.plain(
            (content.clip().slabs().isEmpty() ? "" : "Clipped   ")
                + (content.scans().showsBefore() ? "Before   " : "")
                + sign
                + "1:"
                + Numbers.significant(denominator, 2)
                + "    "
                + (crs == null ? "local" : crs.identifier()));
    if (!text.equals(scale.getText())) {
      scale.setText(text);
      scale.setToolTipText(Widgets.plain(MapNotes.coordinates(crs)));
    }
    bar.showView();
  }

  private static String capital(String word) {
    return Character.toUpperCase(word.charAt(0)) + word.substring(1);
  }

  private void showPlace(Point pixel) {
    if (map.mapArea().contains(pixel)) {
      Camera camera = map.camera();
      Vector3 at = camera.placeAt(pixel);
      Viewpoint side = camera.viewpoint();
      Optional<Vector3> seen = map.frame().flatMap(frame -> frame.surfaceAt(at, 2));
      String flat = side.describePlace(side.u(at), side.v(at), camera.origin());
      place.setText(
          flat.isEmpty()
              ? seen.map(Numbers::point).orElse("")
              : flat
                  + seen.filter(point -> side.isPlan())
                      .map(point -> ",  z " + Numbers.fixed(point.z(), 2) + " m")
                      .orElse(""));
    }
  }
}
