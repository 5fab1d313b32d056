package org.congruo.ui.map;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.congruo.analysis.map.ResultView;
import org.congruo.analysis.map.SectionFile;
import org.congruo.analysis.map.SectionPoints;
import org.congruo.analysis.map.StyledResult;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.PatchResult;
import org.congruo.render.chart.AreaFigures;
import org.congruo.render.chart.Figure;
import org.congruo.render.chart.Profile;
import org.congruo.render.chart.Section;
import org.congruo.render.map.ScanPoints;
import org.congruo.render.map.Viewpoint;
import org.congruo.ui.Ids;
import org.congruo.ui.session.Background;
import org.congruo.ui.session.Focus;
import org.congruo.ui.session.LayerEntry;
import org.congruo.ui.session.Session;
import org.congruo.ui.widgets.Widgets;

/**
 * Computes the profile along a line, or the mean movement within a polygon, that the user has drawn
 * on the map.
 */
record Measurements(Optional<ResultView> view) {
  private record Cut(List<Figure> figures, Optional<SectionFile> file) {}

  void ofSection(Section section) {
    Session session = Session.get();
    Map<String, ScanPoints> scans = new LinkedHashMap<>();
    session.map().layers().stream()
        .filter(LayerEntry::visible)
        .forEach(entry -> entry.scan().ifPresent(scan -> scans.put(entry.name(), scan.points())));
    Optional<StyledResult> result = session.map().result();
    Background.start(
        "Cutting the section",
        progress -> {
          Map<String, List<Vector3>> cuts =
              new LinkedHashMap<>(
                  result.map(shown -> SectionPoints.of(shown, section, progress)).orElse(Map.of()));
          scans.forEach(
              (name, scan) -> cuts.computeIfAbsent(name, unused -> scan.select(section::holds)));
          Optional<Profile> profile =
              result.flatMap(
                  shown ->
                      Profile.of(section, rowsOf(shown), shown.perTime(), shown.sharedErrors()));
          return new Cut(
              Stream.concat(profile.map(Profile::figure).stream(), section.ofPoints(cuts).stream())
                  .toList(),
              profile.map(found -> new SectionFile(found, cuts)));
        },
        cut -> {
          session.showFigures(cut.figures(), cut.file());
          cut.file()
              .ifPresent(
                  file ->
                      session.focusOn(
                          new Focus.OnFacts("Along the section", file.profile().figures())));
          Widgets.reveal(Ids.CHART_VIEW);
        });
  }

  void ofArea(Viewpoint side, List<Vector3> corners) {
    Session session = Session.get();
    session
        .map()
        .result()
        .ifPresentOrElse(
            shown ->
                Background.start(
                    "Measuring the polygon",
                    progress ->
                        AreaFigures.of(
                            side, corners, rowsOf(shown), shown.perTime(), shown.sharedErrors()),
                    figures -> {
                      session.focusOn(new Focus.OnFacts("Inside the polygon", figures));
                      Widgets.reveal(Ids.INSPECTOR_VIEW);
                    }),
            () ->
                Widgets.tell(
                    Tool.FIGURES.title,
                    "There is no comparison on the map. Compare two epochs first."));
  }

  private List<PatchResult> rowsOf(StyledResult shown) {
    return view.map(one -> Arrays.stream(one.members()).mapToObj(shown.rows()::get).toList())
        .orElse(shown.rows());
  }
}
