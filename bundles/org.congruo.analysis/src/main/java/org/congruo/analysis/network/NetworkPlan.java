package org.congruo.analysis.network;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.congruo.analysis.Summaries;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.network.NetworkAdjustment;
import org.congruo.core.network.spatial.ErrorEllipse;
import org.congruo.core.network.spatial.Movements;
import org.congruo.core.network.spatial.NetworkDrawing;
import org.congruo.core.network.spatial.NetworkEpochs;
import org.congruo.core.network.spatial.SpatialAdjustment;
import org.congruo.core.network.spatial.SpatialNetwork;
import org.congruo.core.reliability.LinearModel;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.crs.MapProjection;
import org.congruo.io.network.SpatialFile;
import org.congruo.io.network.SpatialFiles;
import org.congruo.io.output.StagedOutput;
import org.congruo.render.map.NetworkMap;
import org.congruo.render.report.HtmlPage;
import org.jspecify.annotations.Nullable;

/**
 * The pre-analysis of a planned 2-D or 3-D network: its expected precision and minimal detectable
 * displacements.
 */
record NetworkPlan(
    NetworkDrawing drawing,
    Movements movements,
    @Nullable SpatialReference crs,
    List<Notice> notices) {
  static NetworkPlan of(
      ReliabilityJob.OfPlan given,
      NetworkAdjustment.Testing testing,
      double power,
      Progress progress) {
    SpatialFile file = given.source().read(List.of(given.file()), true).get(0);
    Require.that(
        file.network().observations().size() <= LinearModel.MAX_OBSERVATIONS,
        given.file()
            + " has more than "
            + Numbers.count(LinearModel.MAX_OBSERVATIONS)
            + " observations. Split it, or adjust it: observations.csv then has each MDB.");
    SpatialNetwork network = file.network().asPlanned();
    String crs = given.source().crs();
    Stages stages = new Stages(progress);
    Progress adjusting = stages.add(3);
    Progress planning = stages.add(7);
    return new NetworkPlan(
        NetworkDrawing.of(
            new NetworkEpochs(SpatialAdjustment.untested(network, adjusting), List.of(), false),
            testing.alpha()),
        NetworkEpochs.planned(network, testing, power, Workers.allCores(), planning),
        crs == null ? null : MapProjection.named(crs).reference(),
        file.notices());
  }

  SpatialAdjustment adjustment() {
    return drawing.epochs().first();
  }

  List<String> labels() {
    SpatialNetwork network = adjustment().network();
    return IntStream.range(0, network.observations().size())
        .mapToObj(i -> (i + 1) + " (" + network.label(i) + ")")
        .toList();
  }

  Map<String, ReliabilitySummary.Point> points() {
    SpatialNetwork network = adjustment().network();
    Map<Integer, Double> detectable =
        movements.points().stream()
            .collect(Collectors.toMap(Movements.Moved::point, Movements.Moved::detectable));
    Map<String, ReliabilitySummary.Point> points = new LinkedHashMap<>();
    for (int point = 0; point < network.marks().size(); point++) {
      Vector3 sigma = adjustment().sigmaOf(point, network.axes());
      ErrorEllipse ellipse = ErrorEllipse.of(adjustment().covarianceOf(point));
      points.put(
          network.idOf(point),
          new ReliabilitySummary.Point(
              Summaries.ifFinite(sigma.x()),
              Summaries.ifFinite(sigma.y()),
              Summaries.ifFinite(sigma.z()),
              ellipse.major(),
              ellipse.minor(),
              ellipse.azimuth(),
              Summaries.ifFinite(detectable.getOrDefault(point, Double.NaN))));
    }
    return points;
  }

  void writeTo(StagedOutput output) {
    output.write("network.gpkg", file -> new SpatialFiles(drawing).writeGeoPackage(file, crs));
  }

  void addTo(HtmlPage page) {
    page.figure(NetworkMap.picture(drawing, crs), "The network, with north up.");
    page.heading("Points");
    page.table(
        List.of(
            "Point",
            "Standard ellipse",
            "Its azimuth",
            "Sigma of the height",
            "Smallest movement that shows"),
        points().entrySet().stream()
            .map(
                entry -> {
                  ReliabilitySummary.Point one = entry.getValue();
                  return List.of(
                      entry.getKey(),
                      Numbers.length(one.major()) + " by " + Numbers.length(one.minor()),
                      Math.round(one.azimuth()) + "°",
                      one.sz() == null ? "" : Numbers.length(one.sz()),
                      one.detectable() == null ? "untestable" : Numbers.length(one.detectable()));
                })
            .toList());
  }
}
