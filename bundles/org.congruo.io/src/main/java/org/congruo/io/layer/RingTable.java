package org.congruo.io.layer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.tube.Ring;
import org.congruo.io.table.CsvWriter;
import org.congruo.io.table.Field;
import org.jspecify.annotations.Nullable;

/**
 * Writes the convergence of a tunnel or pipe as a CSV table, with one row per ring and later epoch.
 */
public final class RingTable {
  private record Row(int epoch, Ring ring) {}

  private RingTable() {}

  public static void write(Path file, List<List<Ring>> byEpoch) throws IOException {
    List<Field<Row>> fields =
        new ArrayList<>(
            List.of(
                new Field<>("epoch", "INTEGER", Row::epoch),
                Field.number("chainage", row -> row.ring().chainage()),
                Field.number("x", row -> row.ring().centre().x()),
                Field.number("y", row -> row.ring().centre().y()),
                Field.number("z", row -> row.ring().centre().z()),
                Field.number("radius", row -> row.ring().radius()),
                new Field<>("patches", "INTEGER", row -> row.ring().tested()),
                Field.number("coverage", row -> row.ring().coverage())));
    add(fields, "closure", Ring::closure);
    add(fields, "convergence", Ring::convergence);
    add(fields, "vertical", Ring::vertical);
    add(fields, "horizontal", Ring::horizontal);
    CsvWriter.write(
        file,
        fields,
        IntStream.range(0, byEpoch.size())
            .boxed()
            .flatMap(i -> byEpoch.get(i).stream().map(ring -> new Row(i + 1, ring)))
            .toList());
  }

  private static void add(
      List<Field<Row>> fields, String name, Function<Ring, @Nullable Estimate> figure) {
    fields.add(
        Field.number(
            name,
            row ->
                Optional.ofNullable(figure.apply(row.ring()))
                    .map(Estimate::value)
                    .orElse(Double.NaN)));
    fields.add(
        Field.number(
            name + "_sigma",
            row ->
                Optional.ofNullable(figure.apply(row.ring()))
                    .map(Estimate::sigma)
                    .orElse(Double.NaN)));
  }
}
