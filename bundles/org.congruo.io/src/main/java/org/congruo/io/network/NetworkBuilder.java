package org.congruo.io.network;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.network.Network;
import org.congruo.core.reliability.LinearModel;
import org.congruo.core.work.Numbers;
import org.congruo.io.table.NamedPoints;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/** Collects the points and observations of a levelling network, in any order. */
final class NetworkBuilder {
  /** Approximate number of n by n matrices that an adjustment of n observations holds at once. */
  private static final int MATRICES = 14;

  private final Path file;
  private final Map<String, Network.Benchmark> declared = new HashMap<>();
  private final Map<String, Integer> numbers = new LinkedHashMap<>();
  private final List<Network.Observation> observations = new ArrayList<>();
  private final List<SimpleMatrix> blocks = new ArrayList<>();

  NetworkBuilder(Path file) {
    this.file = file;
  }

  Network.Benchmark benchmark(String id) {
    return declared.getOrDefault(
        id, new Network.Benchmark(id, Network.Role.NEW, Double.NaN, Network.Benchmark.NOWHERE));
  }

  void declare(Network.Benchmark benchmark) {
    declared.put(benchmark.id(), benchmark);
  }

  /** Adds a point to the network, so that it is reported if no levelling line reaches it. */
  int include(String id) {
    return numbers.computeIfAbsent(id, added -> numbers.size());
  }

  /** Adds a height difference, or an absolute height if {@code from} is empty. */
  void observe(String from, String to, double value) {
    observations.add(
        new Network.Observation(from.isEmpty() ? -1 : include(from), include(to), value));
    if (observations.size() > LinearModel.MAX_OBSERVATIONS) {
      throw new BadInputException(
          file
              + " has more than "
              + LinearModel.MAX_OBSERVATIONS
              + " observations. Sum the sections between junctions, or split the network.");
    }
  }

  /**
   * Appends a diagonal block to the observations' covariance matrix. Add the blocks in the same
   * order as their observations.
   */
  void weigh(SimpleMatrix covariance) {
    blocks.add(covariance);
  }

  Network build(NetworkOptions options, boolean scalesSigmas) {
    if (observations.stream().allMatch(one -> one.from() < 0)) {
      throw new BadInputException(
          file
              + " holds no height differences. Give a table with the columns from, to, dh and sigma, or a GNU Gama input file.");
    }
    for (String id : options.fixed().keySet()) {
      if (!numbers.containsKey(id)) {
        throw new BadInputException(
            Message.of(
                Setting.FIX,
                " names "
                    + id
                    + ", which is not in "
                    + file
                    + ". Check its spelling, case and accents."));
      }
      Network.Benchmark own = benchmark(id);
      if (own.role() == Network.Role.FIXED
          && !Objects.equals(own.height(), options.fixed().get(id))) {
        throw new BadInputException(
            Message.of(
                file
                    + " already fixes "
                    + id
                    + " at "
                    + own.height()
                    + ". Correct it there, or leave out ",
                Setting.FIX,
                "."));
      }
    }
    if (MATRICES * Double.BYTES * Math.pow(observations.size(), 2)
        > (double) Runtime.getRuntime().maxMemory()) {
      throw new BadInputException(
          file
              + ": its "
              + Numbers.count(observations.size())
              + " observations need a heap of "
              + (long) Math.ceil(MATRICES * Double.BYTES * Math.pow(observations.size(), 2) / 1e6)
              + " MB. Raise -Xmx in JAVA_OPTS, or split the network.");
    }
    SimpleMatrix covariance = new SimpleMatrix(observations.size(), observations.size());
    int corner = 0;
    for (SimpleMatrix block : blocks) {
      covariance.insertIntoThis(corner, corner, block);
      corner += block.getNumRows();
    }
    Map<String, Vector3> places =
        Stream.ofNullable(options.points())
            .flatMap(points -> NamedPoints.read(points, options.encoding()).stream())
            .collect(Collectors.toMap(NamedPoints.NamedPoint::id, NamedPoints.NamedPoint::place));
    Network network =
        new Network(
            file.toString(),
            numbers.keySet().stream()
                .map(id -> overridden(benchmark(id), options, places.get(id)))
                .toList(),
            observations,
            covariance,
            scalesSigmas);
    if (options.free() && !network.isFree()) {
      throw new BadInputException(
          Message.of(
              file + " is tied to known heights by observations or by ",
              Setting.FIX,
              ", so it cannot be ",
              Setting.FREE,
              ". Leave one of them out."));
    }
    try {
      network.requireConnected();
    } catch (BadInputException apart) {
      throw LookAlikes.among(numbers.keySet().stream())
          .map(hint -> new BadInputException(apart.getMessage() + " " + hint, apart))
          .orElse(apart);
    }
    return network;
  }

  private static Network.Benchmark overridden(
      Network.Benchmark own, NetworkOptions options, @Nullable Vector3 place) {
    Double fixed = options.fixed().get(own.id());
    return new Network.Benchmark(
        own.id(),
        fixed != null ? Network.Role.FIXED : options.free() ? Network.Role.DATUM : own.role(),
        fixed != null
            ? fixed
            : place != null && Double.isNaN(own.height()) ? place.z() : own.height(),
        place != null ? place : own.place());
  }
}
