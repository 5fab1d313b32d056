package org.congruo.io.layer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.corridor.Chainages;
import org.congruo.io.table.CsvWriter;
import org.congruo.io.table.Field;
import org.jspecify.annotations.Nullable;

/**
 * Writes the results along a corridor, such as a road or tunnel, as CSV tables by chainage. Lengths
 * are in metres.
 */
public final class CorridorTables {
  /** A value together with the number of its epoch; the first epoch after the reference is 1. */
  public record Of<T>(int epoch, T value) {}

  private CorridorTables() {}

  public static void writeStretches(Path file, List<Of<Chainages.Stretch>> rows)
      throws IOException {
    List<Field<Of<Chainages.Stretch>>> fields =
        new ArrayList<>(
            List.of(
                new Field<>("epoch", "INTEGER", Of::epoch),
                Field.number("chainage", row -> row.value().span().centre()),
                Field.number("chainage_from", row -> row.value().span().from()),
                Field.number("chainage_to", row -> row.value().span().to()),
                Field.number("x", row -> row.value().centre().x()),
                Field.number("y", row -> row.value().centre().y()),
                Field.number("z", row -> row.value().centre().z()),
                new Field<>("tested", "INTEGER", row -> row.value().tested()),
                new Field<>("significant", "INTEGER", row -> row.value().significant()),
                Field.number("coverage", row -> row.value().coverage()),
                Field.number("moved_area", row -> row.value().movedArea()),
                figure("distance", Chainages.Stretch::onAxis, Estimate::value),
                figure("sigma", Chainages.Stretch::onAxis, Estimate::sigma)));
    BiConsumer<String, Function<Chainages.Stretch, Chainages.@Nullable Located>> extreme =
        (name, patch) -> {
          fields.add(figure(name, patch, one -> one.row().distance()));
          fields.add(
              figure(
                  name + "_sigma",
                  patch,
                  one -> Objects.requireNonNull(one.row().measurement()).sigma()));
          fields.add(figure(name + "_offset", patch, one -> one.place().offset()));
        };
    extreme.accept("max", Chainages.Stretch::highest);
    extreme.accept("min", Chainages.Stretch::lowest);
    CsvWriter.write(file, fields, rows);
  }

  /** Writes a row for each patch of each section. */
  public static void writeSections(Path file, List<Of<Chainages.CrossSection>> sections)
      throws IOException {
    List<Field<Of<Chainages.Located>>> fields =
        new ArrayList<>(
            List.of(
                new Field<>("epoch", "INTEGER", Of::epoch),
                Field.number("chainage", row -> row.value().place().chainage()),
                Field.number("offset", row -> row.value().place().offset())));
    Stream.of(
            LayerColumn.X,
            LayerColumn.Y,
            LayerColumn.Z,
            LayerColumn.NX,
            LayerColumn.NY,
            LayerColumn.NZ,
            LayerColumn.DISTANCE,
            LayerColumn.SIGMA,
            LayerColumn.LOD,
            LayerColumn.VERDICT,
            LayerColumn.REASON)
        .forEach(
            column ->
                fields.add(
                    new Field<>(
                        column.keyword(),
                        column.sqlType,
                        row -> column.valueIn(row.value().row(), null))));
    CsvWriter.write(
        file,
        fields,
        sections.stream()
            .flatMap(
                section ->
                    section.value().patches().stream()
                        .map(patch -> new Of<>(section.epoch(), patch)))
            .toList());
  }

  private static <T> Field<Of<Chainages.Stretch>> figure(
      String name, Function<Chainages.Stretch, @Nullable T> part, ToDoubleFunction<T> value) {
    return Field.number(
        name,
        row ->
            Optional.ofNullable(part.apply(row.value()))
                .map(value::applyAsDouble)
                .orElse(Double.NaN));
  }
}
