package org.congruo.io.layer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.deformation.Campaign;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.PatchSeries;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.corridor.Stationing;
import org.congruo.io.table.CsvWriter;
import org.congruo.io.table.Field;

/**
 * The columns of the tables of changed regions and of per-patch time series, shared by their CSV
 * files and GeoPackage layers.
 */
public final class CampaignTables {
  private static final List<Field<Region>> REGION_FIELDS =
      List.of(
          new Field<>("epoch", "INTEGER", Region::epoch),
          new Field<>("region", "INTEGER", Region::number),
          new Field<>(
              "verdict",
              "TEXT",
              region ->
                  (region.mean().value() > 0 ? Verdict.POSITIVE : Verdict.NEGATIVE).keyword()),
          new Field<>("patches", "INTEGER", Region::patches),
          Field.number("area", Region::area),
          Field.number("mean", region -> region.mean().value()),
          Field.number("mean_sigma", region -> region.mean().sigma()),
          Field.number("extreme", region -> region.extreme().value()),
          Field.number("extreme_sigma", region -> region.extreme().sigma()),
          Field.number("volume", region -> region.volume().value()),
          Field.number("volume_sigma", region -> region.volume().sigma()),
          Field.number("x", region -> region.centre().x()),
          Field.number("y", region -> region.centre().y()),
          Field.number("z", region -> region.centre().z()));

  private CampaignTables() {}

  static List<Field<Region>> regionFields(Stationing stationing) {
    return Stream.of(
            REGION_FIELDS.stream(),
            LayerColumn.placeFields(stationing, Region::centre),
            Stream.<Field<Region>>of(
                Field.number("chainage_from", region -> stationing.spanOf(region).from()),
                Field.number("chainage_to", region -> stationing.spanOf(region).to())))
        .flatMap(Function.identity())
        .toList();
  }

  public static void writeRegions(Path file, DeformationLayer layer, Campaign campaign)
      throws IOException {
    CsvWriter.write(file, regionFields(Stationing.of(layer)), campaign.regions());
  }

  public static void writeSeries(Path file, DeformationLayer layer, Campaign campaign)
      throws IOException {
    CsvWriter.write(file, seriesFields(layer, campaign), patchNumbers(campaign));
  }

  static List<Integer> patchNumbers(Campaign campaign) {
    return IntStream.range(0, campaign.series().size()).boxed().toList();
  }

  /** Returns the series columns, for features that are patch indices. */
  static List<Field<Integer>> seriesFields(DeformationLayer layer, Campaign campaign) {
    List<PatchSeries> all = campaign.series();
    BiFunction<String, ToDoubleFunction<PatchSeries.Trend>, Field<Integer>> trend =
        (name, value) ->
            Field.number(
                name,
                i ->
                    Optional.ofNullable(all.get(i).trend())
                        .map(value::applyAsDouble)
                        .orElse(Double.NaN));
    List<Field<Integer>> fields = new ArrayList<>();
    for (LayerColumn column :
        List.of(
            LayerColumn.NAME,
            LayerColumn.X,
            LayerColumn.Y,
            LayerColumn.Z,
            LayerColumn.NX,
            LayerColumn.NY,
            LayerColumn.NZ)) {
      fields.add(
          new Field<>(
              column.keyword(), column.sqlType, i -> column.valueIn(layer.rows().get(i), null)));
    }
    fields.add(new Field<>("n_epochs", "INTEGER", i -> all.get(i).epochs()));
    fields.add(trend.apply("velocity", line -> line.velocity().value()));
    fields.add(trend.apply("velocity_sigma", line -> line.velocity().sigma()));
    fields.add(trend.apply("velocity_lod", PatchSeries.Trend::margin));
    fields.add(trend.apply("p_value", PatchSeries.Trend::pValue));
    fields.add(trend.apply("q_value", PatchSeries.Trend::qValue));
    fields.add(new Field<>("verdict", "TEXT", i -> all.get(i).verdict().keyword()));
    fields.add(trend.apply("steady_p_value", PatchSeries.Trend::steadiness));
    fields.add(
        new Field<>(
            "first_epoch",
            "INTEGER",
            i -> all.get(i).firstSignificant() == 0 ? null : all.get(i).firstSignificant()));
    for (int epoch = 1; epoch <= layer.laterEpochs(); epoch++) {
      List<PatchResult> rows = layer.rowsOf(epoch);
      for (LayerColumn column : List.of(LayerColumn.DISTANCE, LayerColumn.SIGMA)) {
        fields.add(
            new Field<>(
                column.keyword() + "_" + epoch,
                column.sqlType,
                i -> column.valueIn(rows.get(i), null)));
      }
    }
    return fields;
  }
}
