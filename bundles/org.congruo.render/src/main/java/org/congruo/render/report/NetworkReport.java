package org.congruo.render.report;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.network.Network;
import org.congruo.core.network.NetworkAdjustment;
import org.congruo.core.work.Numbers;
import org.congruo.render.chart.Chart;
import org.congruo.render.map.MapScene;
import org.congruo.render.map.ShapeLayer;
import org.congruo.render.map.Viewpoint;
import org.congruo.render.map.Viewport;
import org.congruo.render.picture.Png;

/** The parts of a report that show a levelling network and its observations. */
public final class NetworkReport {
  private static final int WIDTH = 900;
  private static final int HEIGHT = 480;
  private static final int MOVED = 0xD7191C;
  private static final int LINE = 0x8A9199;

  private NetworkReport() {}

  /** Adds a diagram of the network. Without coordinates, the benchmarks are arranged in a ring. */
  public static void addSketch(HtmlPage page, List<NetworkAdjustment> epochs, Set<String> moved) {
    NetworkAdjustment epoch = epochs.get(0);
    Set<String> outliers =
        epochs.stream()
            .flatMap(one -> Arrays.stream(one.snooping().removed()).mapToObj(one.network()::label))
            .collect(Collectors.toSet());
    List<Network.Benchmark> marks = epoch.network().benchmarks();
    boolean placed = marks.stream().allMatch(mark -> Double.isFinite(mark.place().x()));
    List<Vector3> places =
        IntStream.range(0, marks.size())
            .mapToObj(
                i ->
                    placed
                        ? new Vector3(marks.get(i).place().x(), marks.get(i).place().y(), 0)
                        : new Vector3(
                            1.5 * Math.sin(2 * Math.PI * i / marks.size()),
                            Math.cos(2 * Math.PI * i / marks.size()),
                            0))
            .toList();
    List<ShapeLayer.Shape> shapes = new ArrayList<>();
    List<Network.Observation> lines = epoch.network().observations();
    IntStream.range(0, lines.size())
        .filter(i -> lines.get(i).from() >= 0)
        .forEach(
            i ->
                shapes.add(
                    new ShapeLayer.Shape(
                        ShapeLayer.Kind.LINE,
                        List.of(
                            List.of(
                                places.get(lines.get(i).from()), places.get(lines.get(i).to()))),
                        outliers.contains(epoch.network().label(i)) ? Chart.ORANGE : LINE,
                        "",
                        0)));
    IntStream.range(0, marks.size())
        .forEach(
            i ->
                shapes.add(
                    new ShapeLayer.Shape(
                        ShapeLayer.Kind.POINT,
                        List.of(List.of(places.get(i))),
                        moved.contains(marks.get(i).id())
                            ? MOVED
                            : marks.get(i).role() == Network.Role.FIXED ? Chart.GREEN : Chart.BLUE,
                        marks.get(i).id(),
                        0)));
    Viewport fitting =
        MapScene.fit(places, Viewpoint.ABOVE, WIDTH - 120, HEIGHT - 20).resized(WIDTH, HEIGHT);
    BufferedImage sketch = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = sketch.createGraphics();
    graphics.drawImage(
        new MapScene(
                List.of(new MapScene.Stacked("", new ShapeLayer(shapes, List.of()), 1)),
                Viewpoint.ABOVE,
                fitting,
                0)
            .bare(1),
        0,
        0,
        Color.WHITE,
        null);
    graphics.dispose();
    page.figure(
        Png.of(sketch),
        (placed ? "The network, with north up." : "The network as a diagram, not to scale.")
            + " Fixed benchmarks are green, and outliers orange."
            + (moved.isEmpty() ? "" : " Benchmarks that moved are red."));
  }

  public static void addObservations(HtmlPage page, NetworkAdjustment epoch, String heading) {
    Network network = epoch.network();
    double[] residuals = epoch.residuals();
    page.heading(heading);
    page.table(
        List.of(
            "No.", "Line", "Observed (m)", "Sigma (mm)", "Residual (mm)", "Test value", "Outlier"),
        IntStream.range(0, residuals.length)
            .mapToObj(
                i ->
                    List.of(
                        String.valueOf(i + 1),
                        network.label(i),
                        Numbers.fixed(network.observations().get(i).value(), 4),
                        Numbers.fixed(1000 * Math.sqrt(network.covariance().get(i, i)), 1),
                        Numbers.fixed(1000 * residuals[i], 1),
                        Double.isNaN(epoch.w()[i]) ? "unchecked" : Numbers.fixed(epoch.w()[i], 1),
                        isOutlier(epoch, i) ? "yes" : ""))
            .toList());
  }

  private static boolean isOutlier(NetworkAdjustment epoch, int observation) {
    return Arrays.stream(epoch.snooping().removed()).anyMatch(removed -> removed == observation);
  }
}
