package org.congruo.core.fit;

import java.util.Arrays;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.GaussHelmert;
import org.congruo.core.shape.Shape;
import org.congruo.core.work.Workers;

/** A shape and its points, in the Gauss-Helmert model. */
final class AdjustableShape implements Adjustable {
  private final Shape shape;
  private final Vector3[] points;
  private final Workers workers;
  private GaussHelmert state;

  AdjustableShape(Shape.Member start, Vector3[] points, Workers workers) {
    this.workers = workers;
    this.points = points;
    shape = start.shape();
    state = GaussHelmert.startingAt(shape, start.parameters(), points);
  }

  @Override
  public int size() {
    return points.length;
  }

  @Override
  public Step adjust(VarProcess process, double[] weights) {
    VarErrors errors =
        new VarErrors(process, weights, shape.errorAxes(state.parameters()), workers);
    state = state.step(shape, points, errors);
    return new Step(
        state.parameters(),
        state.covariance(),
        errors.finish(),
        process.dimensions() > 1 ? errors : null,
        state.moved());
  }

  @Override
  public Adjustable select(int[] epochs) {
    return new AdjustableShape(
        new Shape.Member(shape, state.parameters()),
        Arrays.stream(epochs).mapToObj(i -> points[i]).toArray(Vector3[]::new),
        workers);
  }
}
