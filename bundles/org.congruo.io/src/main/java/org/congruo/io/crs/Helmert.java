package org.congruo.io.crs;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;

/**
 * A seven-parameter transformation of earth-centred metres, in the position vector convention.
 *
 * @param rotation in radians; the coordinate frame convention has the opposite signs
 * @param pivot the evaluation point of Molodensky-Badekas, else zero
 */
record Helmert(Vector3 translation, Vector3 rotation, double scale, Vector3 pivot) {
  private static final double ARC_SECOND = Math.toRadians(1 / 3600.0);

  /** Takes the three or seven numbers of TOWGS84: metres, arc seconds and parts per million. */
  static Helmert ofToWgs84(double[] numbers) {
    double[] all = Arrays.copyOf(numbers, 7);
    return new Helmert(
        Vector3.of(all),
        new Vector3(all[3], all[4], all[5]).times(ARC_SECOND),
        1 + all[6] / 1e6,
        Vector3.ZERO);
  }

  /** Returns the 3 or 7 parameters to WGS 84, from a TOWGS84 of WKT 1 or a BOUNDCRS of WKT 2. */
  static Optional<double[]> toWgs84In(WktNode root) {
    return root.find("TOWGS84")
        .map(node -> IntStream.range(0, node.values().size()).mapToDouble(node::number).toArray())
        .or(() -> root.find("BOUNDCRS").flatMap(Helmert::abridged))
        .filter(numbers -> numbers.length == 3 || numbers.length == 7)
        .filter(numbers -> Arrays.stream(numbers).allMatch(Double::isFinite));
  }

  /**
   * Converts the ABRIDGEDTRANSFORMATION of WKT 2 to TOWGS84 parameters. It gives the scale as a
   * factor, and may use either rotation convention.
   */
  private static Optional<double[]> abridged(WktNode bound) {
    Optional<WktNode> transformation = bound.child("ABRIDGEDTRANSFORMATION");
    String method =
        transformation.flatMap(node -> node.child("METHOD")).map(node -> node.value(0)).orElse("");
    if (!method.matches("(?i)(geocentric translations|position vector|coordinate frame).*")
        || bound
            .child("TARGETCRS")
            .flatMap(node -> node.find("GEOGCRS", "GEODCRS"))
            .filter(node -> node.value(0).matches("(?i)WGS ?(19)?84"))
            .isEmpty()) {
      return Optional.empty();
    }
    double[] numbers = new double[7];
    for (WktNode parameter : transformation.orElseThrow().children()) {
      String name = parameter.value(0);
      int axis = name.isEmpty() ? -1 : "XYZ".indexOf(Character.toUpperCase(name.charAt(0)));
      if (name.matches("(?i)[xyz]-axis translation")) {
        numbers[axis] = parameter.number(1);
      } else if (name.matches("(?i)[xyz]-axis rotation")) {
        numbers[3 + axis] = parameter.number(1) * (method.matches("(?i)coordinate.*") ? -1 : 1);
      } else if (name.equalsIgnoreCase("Scale difference")) {
        numbers[6] = Math.rint((parameter.number(1) - 1) * 1e14) / 1e8;
      }
    }
    return Optional.of(numbers);
  }

  Vector3 apply(Vector3 point) {
    Vector3 arm = point.minus(pivot);
    return arm.plus(rotation.cross(arm)).times(scale).plus(pivot).plus(translation);
  }

  Vector3 reverse(Vector3 point) {
    Vector3 arm = point.minus(translation).minus(pivot).times(1 / scale);
    return arm.minus(rotation.cross(arm)).plus(pivot);
  }
}
