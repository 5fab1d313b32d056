package org.congruo.io.network;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.congruo.core.network.Network;
import org.ejml.simple.SimpleMatrix;

/**
 * Reads a levelling network from GNU Gama's gama-local input, where sigmas are in millimetres and
 * line lengths in kilometres.
 */
final class GamaFile {
  private final GamaReader xml;
  private final NetworkBuilder network;
  private final Set<String> withRole = new HashSet<>();
  private final Map<String, Integer> firstUse = new LinkedHashMap<>();

  /**
   * The sigma of each height or height difference in the current Gama cluster (a group of
   * observations), in millimetres; NaN if not stated. The key is the observation's row in the
   * cluster's covariance matrix.
   */
  private final Map<Integer, Double> sigmas = new LinkedHashMap<>();

  private int rows;
  private boolean inCoordinates;
  private String station = "";

  private GamaFile(Path file, NetworkOptions options) {
    xml = new GamaReader(file, options.encoding());
    network = new NetworkBuilder(file);
  }

  static Network read(Path file, NetworkOptions options) {
    return new GamaFile(file, options).parse(options);
  }

  private Network parse(NetworkOptions options) {
    xml.walk(this::start, this::endCluster);
    firstUse.forEach(
        (id, line) -> {
          if (!withRole.contains(id)) {
            throw xml.errorAt(
                line,
                "no <point> fixes or adjusts the height of "
                    + id
                    + ". Check its spelling, or add one with adj=\"z\".");
          }
        });
    return network.build(options, xml.scalesSigmas());
  }

  private void start(String element) throws XMLStreamException {
    if (GamaNetwork.OBSERVATIONS.contains(element)) {
      throw xml.error(
          "<" + element + "> is not levelling. Keep only height differences and heights.");
    }
    switch (element) {
      case "coordinates" -> inCoordinates = true;
      case "obs" -> station = xml.text("from");
      case "point" -> point();
      case "dh" -> difference();
      case "cov-mat" -> covariance();
      default -> {}
    }
  }

  private void point() {
    String id = xml.text("id");
    Network.Benchmark known = network.benchmark(id);
    boolean fixed = xml.text("fix").toLowerCase(Locale.ROOT).contains("z");
    boolean adjusted = xml.text("adj").toLowerCase(Locale.ROOT).contains("z");
    double height =
        !xml.has("z") && !(fixed && Double.isNaN(known.height()))
            ? known.height()
            : xml.number("z");
    if (known.role() == Network.Role.FIXED && !inCoordinates && height != known.height()) {
      throw xml.error(id + " is fixed at another height already. Remove one of the two.");
    }
    network.declare(
        new Network.Benchmark(
            id,
            fixed
                ? Network.Role.FIXED
                : xml.text("adj").contains("Z")
                    ? Network.Role.DATUM
                    : adjusted ? Network.Role.NEW : known.role(),
            inCoordinates && !Double.isNaN(known.height()) ? known.height() : height,
            xml.has("x") ? xml.place() : known.place()));
    if (fixed || adjusted) {
      withRole.add(id);
    }
    if (adjusted && !fixed) {
      network.include(id);
    }
    rows += inCoordinates && xml.has("x") ? 2 : 0;
    if (inCoordinates && xml.has("z")) {
      network.observe("", id, height);
      sigmas.put(rows++, Double.NaN);
    }
  }

  private void difference() {
    String from = xml.has("from") ? xml.text("from") : station;
    if (from.isEmpty() || !xml.has("to") || from.equals(xml.text("to"))) {
      throw xml.error("<dh> needs two different points as from and to. Correct that line.");
    }
    Stream.of(from, xml.text("to")).forEach(id -> firstUse.putIfAbsent(id, xml.line()));
    network.observe(from, xml.text("to"), xml.number("val"));
    sigmas.put(rows++, xml.levellingSigma());
  }

  private void covariance() throws XMLStreamException {
    SimpleMatrix full =
        xml.requirePositive(
            xml.covariance(
                DoubleStream.generate(() -> GamaReader.MILLIMETRE).limit(rows).toArray()));
    network.weigh(
        new SimpleMatrix(
            sigmas.keySet().stream()
                .map(i -> sigmas.keySet().stream().mapToDouble(j -> full.get(i, j)).toArray())
                .toArray(double[][]::new)));
    sigmas.clear();
  }

  private void endCluster() {
    for (double sigma : sigmas.values()) {
      if (Double.isNaN(sigma)) {
        throw xml.lacksSigma();
      }
      network.weigh(SimpleMatrix.diag(Math.pow(sigma * GamaReader.MILLIMETRE, 2)));
    }
    sigmas.clear();
    rows = 0;
    inCoordinates = false;
    station = "";
  }
}
