package org.congruo.core.deformation.series;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.congruo.core.work.Workers;

/**
 * Level ground in patches of 1 m, with 1 mm of noise in each epoch. An epoch's time is its index.
 */
record Site(int side, int epochs, long seed) {
  static final double SIGMA = 0.001;

  /** How far a place has moved by an epoch; NaN where it is not seen. */
  interface Movement {
    double at(int x, int y, int epoch);
  }

  List<Patch> patches() {
    return IntStream.range(0, side * side)
        .mapToObj(
            i -> {
              Vector3 corner = new Vector3(i % side, Math.floorDiv(i, side), 0);
              return new Patch(
                  corner.plus(new Vector3(0.5, 0.5, 0)),
                  Vector3.UP,
                  List.of(
                      corner,
                      corner.plus(Vector3.EAST),
                      corner.plus(new Vector3(1, 1, 0)),
                      corner.plus(Vector3.NORTH)));
            })
        .toList();
  }

  History history(Movement movement) {
    Random random = new Random(seed);
    double[] reference =
        DoubleStream.generate(random::nextGaussian).limit((long) side * side).toArray();
    List<Distances> later = new ArrayList<>();
    for (int epoch = 1; epoch < epochs; epoch++) {
      Distances all = Distances.untestable(side * side);
      for (int i = 0; i < side * side; i++) {
        all.values()[i] =
            (float)
                (movement.at(i % side, i / side, epoch)
                    + SIGMA * (random.nextGaussian() - reference[i]));
        all.sigmas()[i] = (float) (SIGMA * Math.sqrt(2));
        all.referenceShares()[i] = 0.5f;
      }
      later.add(all);
    }
    return new History(IntStream.range(0, epochs).asDoubleStream().toArray(), later);
  }

  List<Event> events(Movement movement) {
    return EventSearch.of(history(movement), 0.05, (long) side * side, Workers.ONE, Progress.NONE)
        .events(patches(), 1, Collections.nCopies(epochs, List.of()), List.of(), Progress.NONE);
  }

  /** Returns 1 on a square of 4 by 4 patches, and else 0. */
  static int square(int x, int y, int corner) {
    return x >= corner && x < corner + 4 && y >= corner && y < corner + 4 ? 1 : 0;
  }
}
