package org.congruo.io.layer;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.congruo.core.Keyword;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.Estimate;
import org.congruo.io.geopackage.Geometry3d;
import org.congruo.io.table.CsvWriter;
import org.congruo.io.table.Field;
import org.jspecify.annotations.Nullable;

/**
 * The table of objects that appeared or disappeared, shared by their CSV file and GeoPackage layer.
 */
public final class ObjectTable {
  static final String LAYER = "objects";

  static final List<Field<ChangedObject>> FIELDS =
      List.of(
          new Field<>("epoch", "INTEGER", ChangedObject::epoch),
          new Field<>("object", "INTEGER", ChangedObject::number),
          new Field<>("kind", "TEXT", object -> object.kind().keyword()),
          Field.number("x", object -> object.centre().x()),
          Field.number("y", object -> object.centre().y()),
          Field.number("z", object -> object.centre().z()),
          new Field<>("points", "INTEGER", ChangedObject::points),
          Field.number("volume", object -> object.volume().value()),
          Field.number("volume_sigma", object -> object.volume().sigma()),
          Field.number("volume_least", ChangedObject::leastVolume),
          Field.number("volume_greatest", ChangedObject::greatestVolume),
          Field.number("length", ChangedObject::length),
          Field.number("width", ChangedObject::width),
          Field.number("height", ChangedObject::height),
          new Field<>(
              "moved_from", "INTEGER", object -> partnerOf(object, ChangedObject.Kind.APPEARED)),
          new Field<>(
              "moved_to", "INTEGER", object -> partnerOf(object, ChangedObject.Kind.DISAPPEARED)));

  private ObjectTable() {}

  public static void write(Path file, List<ChangedObject> objects) throws IOException {
    CsvWriter.write(file, FIELDS, objects);
  }

  /** Reads an object from a row. {@code unit} is the geometry's unit in metres. */
  static ChangedObject read(ResultSet row, double unit) throws SQLException, IOException {
    return new ChangedObject(
        row.getInt("epoch"),
        row.getInt("object"),
        Keyword.find(ChangedObject.Kind.class, row.getString("kind"))
            .orElseThrow(() -> new IOException("the kind of an object is unknown")),
        new Vector3(row.getDouble("x"), row.getDouble("y"), row.getDouble("z")),
        row.getLong("points"),
        new Estimate(row.getDouble("volume"), row.getDouble("volume_sigma")),
        row.getDouble("volume_least"),
        row.getDouble("volume_greatest"),
        row.getDouble("length"),
        row.getDouble("width"),
        row.getDouble("height"),
        Geometry3d.faces(row.getBytes("geom"), unit).get(0),
        row.getInt("moved_from") + row.getInt("moved_to"));
  }

  private static @Nullable Integer partnerOf(ChangedObject object, ChangedObject.Kind kind) {
    return object.kind() == kind && object.partner() > 0 ? object.partner() : null;
  }
}
