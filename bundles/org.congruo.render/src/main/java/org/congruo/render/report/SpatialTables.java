package org.congruo.render.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.network.spatial.Movements;
import org.congruo.core.network.spatial.Observed;
import org.congruo.core.network.spatial.ScanMatch;
import org.congruo.core.network.spatial.SpatialAdjustment;
import org.congruo.core.network.spatial.SpatialNetwork;
import org.congruo.core.reliability.Snooping;
import org.congruo.core.work.Numbers;

/**
 * The report tables of a 2-D or 3-D network adjustment. Coordinates are in the axis order of the
 * input file.
 */
public final class SpatialTables {
  /** Maximum number of observations listed, chosen by largest test value. */
  private static final int MAX_ROWS = 500;

  private SpatialTables() {}

  public static Table coordinates(SpatialAdjustment epoch) {
    SpatialNetwork network = epoch.network();
    return table(
        "Coordinates",
        List.of("Point", "x (m)", "y (m)", "z (m)", "sx (mm)", "sy", "sz"),
        IntStream.range(0, network.marks().size())
            .mapToObj(
                point ->
                    Stream.of(
                            Stream.of(network.idOf(point)),
                            texts(network.inAxes(epoch.placeOf(point)), 1, 4),
                            texts(epoch.sigmaOf(point, network.axes()), 1000, 2))
                        .flatMap(Function.identity())
                        .toList()),
        "");
  }

  public static Table movements(SpatialAdjustment first, Movements movements) {
    SpatialNetwork network = first.network();
    return table(
        "Movements in " + movements.later().network().name(),
        List.of(
            "Point",
            "dx (mm)",
            "dy",
            "dz",
            "sx (mm)",
            "sy",
            "sz",
            "Detectable (mm)",
            "Role",
            "Verdict"),
        movements.points().stream()
            .map(
                one ->
                    Stream.of(
                            Stream.of(network.idOf(one.point())),
                            texts(network.inAxes(one.movement()), 1000, 1),
                            texts(one.sigma(network.axes()), 1000, 2),
                            Stream.of(
                                text(1000 * one.detectable(), 1),
                                one.reference() ? "reference" : "object",
                                one.verdict().replace('_', ' ')))
                        .flatMap(Function.identity())
                        .toList()),
        "Each movement is relative to the stable reference points, excluding the point itself.");
  }

  public static Table components(SpatialAdjustment epoch) {
    return table(
        "Accuracy by kind in " + epoch.network().name(),
        List.of("Kind", "Observations", "Redundancy", "Sigma found over stated", "Used as weight"),
        epoch.components().stream()
            .map(
                one ->
                    List.of(
                        one.kind().inWords(),
                        String.valueOf(one.observations()),
                        Numbers.fixed(one.redundancy(), 1),
                        Double.isNaN(one.factor())
                            ? "too few to tell"
                            : Numbers.fixed(Math.sqrt(one.factor()), 2),
                        one.applied() ? "yes" : "no")),
        "");
  }

  public static Table observations(SpatialAdjustment epoch) {
    List<SpatialAdjustment.Tested> tests = epoch.tests();
    Set<Integer> outliers =
        epoch.outliers().stream().map(Snooping.Step::observation).collect(Collectors.toSet());
    return table(
        "Observations of " + epoch.network().name(),
        List.of("No.", "Observation", "Observed", "Sigma", "Residual", "Test value", "Outlier"),
        tests.stream()
            .sorted(
                Comparator.comparingDouble(one -> Double.isNaN(one.w()) ? 0 : -Math.abs(one.w())))
            .limit(MAX_ROWS)
            .sorted(Comparator.comparingInt(SpatialAdjustment.Tested::observation))
            .map(
                one -> {
                  Observed observed = epoch.network().observations().get(one.observation());
                  return List.of(
                      String.valueOf(one.observation() + 1),
                      epoch.network().label(one.observation()),
                      observed.kind().isAngle()
                          ? Numbers.fixed(Math.toDegrees(observed.value()), 5) + "°"
                          : Numbers.fixed(observed.value(), 4) + " m",
                      small(observed.kind(), one.sigma()),
                      small(observed.kind(), one.residual()),
                      Double.isNaN(one.w()) ? "unchecked" : Numbers.fixed(one.w(), 1),
                      one.removed()
                          ? "removed"
                          : outliers.contains(one.observation()) ? "yes" : "");
                }),
        tests.size() > MAX_ROWS
            ? "These are the "
                + MAX_ROWS
                + " with the largest test values. observations.csv has all."
            : "");
  }

  public static Table agreement(List<ScanMatch> rows) {
    return table(
        "Prisms and scans",
        List.of(
            "Point",
            "Epoch",
            "Prism (mm)",
            "Scans (mm)",
            "Difference (mm)",
            "Its sigma",
            "Verdict"),
        rows.stream()
            .filter(ScanMatch::isTested)
            .map(
                one ->
                    List.of(
                        one.id(),
                        String.valueOf(one.epoch()),
                        text(1000 * one.prism(), 1),
                        text(1000 * one.scan(), 1),
                        text(1000 * (one.scan() - one.prism()), 1),
                        text(1000 * one.sigma(), 1),
                        one.verdict())),
        "Both movements are along the normal of the nearest tested patch.");
  }

  /**
   * Formats a residual or standard deviation: in seconds of arc for an angle, or else in
   * millimetres.
   */
  public static String small(Observed.Kind kind, double error) {
    return kind.isAngle()
        ? Numbers.fixed(3600 * Math.toDegrees(error), 1) + "\""
        : Numbers.fixed(1000 * error, 1) + " mm";
  }

  private static Table table(
      String title, List<String> header, Stream<List<String>> rows, String note) {
    return new Table(title, Stream.concat(Stream.of(header), rows).toList(), note);
  }

  private static Stream<String> texts(Vector3 values, double factor, int decimals) {
    return Arrays.stream(values.toArray()).mapToObj(value -> text(factor * value, decimals));
  }

  private static String text(double value, int decimals) {
    return Double.isNaN(value) ? "" : Numbers.fixed(value, decimals);
  }
}
