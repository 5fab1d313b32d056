package org.congruo.io.layer;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.congruo.core.Keyword;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Conformity;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.corridor.Stationing;
import org.congruo.io.table.Field;
import org.jspecify.annotations.Nullable;

/** The columns that the CSV file and the GeoPackage share, in order. */
enum LayerColumn implements Keyword {
  EPOCH("INTEGER"),
  X("REAL"),
  Y("REAL"),
  Z("REAL"),
  NX("REAL"),
  NY("REAL"),
  NZ("REAL"),
  N_REFERENCE("INTEGER"),
  N_EPOCH("INTEGER"),
  DISTANCE("REAL"),
  SIGMA("REAL"),
  LOD("REAL"),
  STATISTIC("REAL"),
  P_VALUE("REAL"),
  Q_VALUE("REAL"),
  VERDICT("TEXT"),
  REASON("TEXT"),
  DETECTABLE("REAL"),
  DOF("REAL"),
  NAME("TEXT"),
  AREA("REAL"),
  METHOD("TEXT"),
  TOLERANCE("TEXT");

  final String sqlType;

  LayerColumn(String sqlType) {
    this.sqlType = sqlType;
  }

  /** Returns all these columns as fields, followed by chainage and offset. */
  static List<Field<PatchResult>> fieldsOf(@Nullable Double tolerance, Stationing stationing) {
    return Stream.concat(
            Arrays.stream(values())
                .map(
                    column ->
                        new Field<PatchResult>(
                            column.keyword(),
                            column.sqlType,
                            row -> column.valueIn(row, tolerance))),
            placeFields(stationing, (PatchResult row) -> row.patch().centre()))
        .toList();
  }

  static <T> Stream<Field<T>> placeFields(Stationing stationing, Function<T, Vector3> place) {
    return Stream.of(
        Field.number("chainage", row -> stationing.locate(place.apply(row)).chainage()),
        Field.number("offset", row -> stationing.locate(place.apply(row)).offset()));
  }

  /** Returns an Integer, a Double or a String, or null for a value that does not exist. */
  @Nullable Object valueIn(PatchResult row, @Nullable Double tolerance) {
    Measurement numbers = row.measurement();
    return switch (this) {
      case EPOCH -> row.epoch();
      case X -> row.patch().centre().x();
      case Y -> row.patch().centre().y();
      case Z -> row.patch().centre().z();
      case NX -> row.patch().normal().x();
      case NY -> row.patch().normal().y();
      case NZ -> row.patch().normal().z();
      case N_REFERENCE -> row.referencePoints();
      case N_EPOCH -> row.epochPoints();
      case DISTANCE -> numbers == null ? null : numbers.distance();
      case SIGMA -> numbers == null ? null : numbers.sigma();
      case LOD -> numbers == null ? null : numbers.lod();
      case STATISTIC -> numbers == null ? null : numbers.statistic();
      case P_VALUE -> numbers == null ? null : numbers.pValue();
      case Q_VALUE -> numbers == null ? null : numbers.qValue();
      case VERDICT -> row.verdict().keyword();
      case REASON -> row.reason() == null ? null : row.reason().keyword();
      case DETECTABLE ->
          numbers == null || Double.isNaN(numbers.detectable()) ? null : numbers.detectable();
      case DOF -> numbers == null || Double.isInfinite(numbers.dof()) ? null : numbers.dof();
      case METHOD -> numbers == null ? null : numbers.method().keyword();
      case TOLERANCE -> tolerance == null ? null : Conformity.of(row, tolerance).keyword();
      case AREA -> row.patch().face().area();
      case NAME -> row.patch().name().isEmpty() ? null : row.patch().name();
    };
  }
}
