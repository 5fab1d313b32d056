package org.congruo.io.layer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Timeline;
import org.congruo.io.cloud.extras.PointExtras;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class PointSigmasTest {
  private static final Vector3 STATION = new Vector3(100, 200, 10);
  private static final double[] SIGMAS = {0.01, 0.02, 0.03, 0.001, 0.0005, 0.002};

  @Test
  void sigmasCoverTheErrorsOfAScannerThatIsShiftedAndTurned() {
    Placement placement =
        new Placement(
            new Timeline(new double[] {0}),
            List.of(STATION),
            List.of(Vector3.ZERO),
            SimpleMatrix.diag(SIGMAS).elementPower(2).toArray2(),
            List.of(),
            0);
    Vector3 lever = new Vector3(30, -50, 8);
    PointCloud point = PointCloud.of(List.of(STATION.plus(lever)));
    PointExtras own = new PointExtras(1, new PointExtras.Layout(false, 1, new byte[0]));
    own.setExtraBytes(0, ByteBuffer.wrap(new byte[] {42}), 0);
    PointExtras once = new PointSigmas(placement.exact(), own.layout()).addTo(point, own);
    PointExtras twice = new PointSigmas(placement, once.layout()).addTo(point, once);
    ByteBuffer bytes = ByteBuffer.allocate(13).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, 13).forEach(k -> bytes.put(twice.get(0, PointExtras.EXTRA + k)));
    Random random = new Random(1);
    List<Vector3> errors =
        Stream.generate(
                () -> Arrays.stream(SIGMAS).map(sigma -> sigma * random.nextGaussian()).toArray())
            .map(
                error ->
                    Vector3.of(error).plus(new Vector3(error[3], error[4], error[5]).cross(lever)))
            .limit(4000)
            .toList();

    assertThat(twice.layout().extraBytes()).isEqualTo(13);
    assertThat(bytes.get(0)).isEqualTo((byte) 42);
    IntStream.range(0, 3)
        .forEach(
            axis ->
                assertThat(
                        errors.stream()
                            .filter(
                                error ->
                                    Math.abs(error.get(axis)) < 1.96 * bytes.getFloat(1 + 4 * axis))
                            .count())
                    .isBetween(3750L, 3850L));
  }
}
