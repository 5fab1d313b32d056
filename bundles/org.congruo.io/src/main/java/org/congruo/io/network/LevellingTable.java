package org.congruo.io.network;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.network.Network;
import org.congruo.io.table.Heading;
import org.congruo.io.table.TextTable;
import org.congruo.io.table.Unit;
import org.ejml.simple.SimpleMatrix;

/**
 * Reads a levelling table with the columns from, to, dh, and sigma or length. A row with an empty
 * "from" gives a known height.
 */
final class LevellingTable {
  private static final List<String> FROM = TextTable.START_IDS;
  private static final List<String> TO = List.of("to", "end", "nach", "fore", "toid");
  static final List<String> VALUE =
      List.of("dh", "deltah", "dz", "value", "val", "heightdifference");
  private static final List<String> SIGMA =
      List.of("sigma", "stdev", "std", "sd", "stddev", "sigmadh");
  private static final List<String> LENGTH =
      List.of("length", "dist", "distance", "km", "distkm", "lengthkm");

  private final TextTable table;
  private final List<Heading> headings;
  private final NetworkOptions options;

  private LevellingTable(Path file, TextTable table, NetworkOptions options) {
    this.table = table;
    this.options = options;
    headings =
        table.headers().stream()
            .filter(
                row -> Stream.of(FROM, TO, VALUE).allMatch(names -> Heading.find(row, names) >= 0))
            .filter(row -> Heading.find(row, SIGMA) >= 0 || Heading.find(row, LENGTH) >= 0)
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        file
                            + " is not a levelling table. It needs rows under the header "
                            + "from,to,dh,sigma or from,to,dh,length."));
  }

  static Network read(Path file, NetworkOptions options) {
    NetworkBuilder network = new NetworkBuilder(file);
    try (TextTable table = new TextTable(file, 1, options.encoding())) {
      LevellingTable rows = new LevellingTable(file, table, options);
      table.startBelow(rows.headings);
      while (table.next()) {
        rows.addTo(network);
      }
    }
    return network.build(options, false);
  }

  private void addTo(NetworkBuilder network) {
    table.requireWhole(headings.size());
    String from = table.text(Heading.find(headings, FROM)).replaceFirst("^-$", "");
    String to = table.text(Heading.find(headings, TO));
    double value = metres(VALUE);
    if (to.isEmpty() || to.equals(from)) {
      throw table
          .lines()
          .error("from and to must be two different points. Correct or remove that line.");
    }
    double sigma =
        has(SIGMA)
            ? metres(SIGMA)
            : from.isEmpty()
                ? 0
                : has(LENGTH) ? options.sigmaPerKilometre() * Math.sqrt(kilometres()) : Double.NaN;
    if (from.isEmpty() && sigma == 0) {
      if (network.benchmark(to).role() == Network.Role.FIXED) {
        throw table
            .lines()
            .error("it fixes " + to + " a second time. Remove one of the two lines.");
      }
      network.declare(
          new Network.Benchmark(to, Network.Role.FIXED, value, Network.Benchmark.NOWHERE));
    } else if (sigma > 0) {
      network.observe(from, to, value);
      network.weigh(SimpleMatrix.diag(sigma * sigma));
    } else {
      throw table
          .lines()
          .error("it needs a sigma or a length above 0. Correct or remove that line.");
    }
  }

  private boolean has(List<String> names) {
    int column = Heading.find(headings, names);
    return column >= 0 && !table.text(column).isEmpty();
  }

  private double kilometres() {
    return metres(LENGTH)
        / (headings.get(Heading.find(headings, LENGTH)).isIn(Unit.Kind.LENGTH) ? 1000 : 1);
  }

  private double metres(List<String> names) {
    int column = Heading.find(headings, names);
    double value = table.number(column, names.get(0));
    if (!Double.isFinite(value)) {
      throw table.lines().error(names.get(0) + " is not finite. Correct or remove that line.");
    }
    return value * table.sizeOf(headings.get(column), Unit.Kind.LENGTH);
  }
}
