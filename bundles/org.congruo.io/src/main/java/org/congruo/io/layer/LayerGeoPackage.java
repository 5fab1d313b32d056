package org.congruo.io.layer;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.congruo.core.BadInputException;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Campaign;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.Corridor;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.corridor.Stationing;
import org.congruo.core.deformation.style.LegendEntry;
import org.congruo.core.work.Stages;
import org.congruo.io.file.Json;
import org.congruo.io.geopackage.GeoPackageWriter;
import org.congruo.io.geopackage.Geometry3d;
import org.congruo.io.qgis.QgisStyle;
import org.congruo.io.table.Field;
import org.jspecify.annotations.Nullable;

/** A comparison as a GeoPackage, which holds all that is needed to open it again. */
public final class LayerGeoPackage {
  static final int FORMAT = 1;
  public static final String PATCHES = "patches";
  public static final String REGIONS = "regions";
  public static final String SERIES = "series";
  static final String METADATA = "urn:congruo:deformation-layer";
  private static final String DETECTABLE = "detectable";

  /**
   * The results stored in the GeoPackage, with their coordinate system, which is null for a local
   * frame.
   */
  public record Content(
      DeformationLayer layer,
      @Nullable SpatialReference crs,
      Campaign campaign,
      List<Notice> warnings) {
    public Content(DeformationLayer layer, @Nullable SpatialReference crs) {
      this(layer, crs, Campaign.bare(layer.epochNames().size()), List.of());
    }
  }

  /** The legend classes with which QGIS styles each layer. */
  public record Legends(
      List<LegendEntry> distance, List<LegendEntry> velocity, List<LegendEntry> detectable) {}

  /**
   * The metadata not held in the rows. It is stored as JSON, so its component names are part of the
   * format.
   */
  record Metadata(
      int format,
      List<String> epochs,
      double cell,
      TestRule rule,
      @Nullable SpatialReference crs,
      @Nullable List<Double> times,
      boolean dated,
      @Nullable List<String> warnings,
      @Nullable Boolean holdsSurveyError,
      @Nullable Double tolerance,
      @Nullable List<Vector3> axis,
      @Nullable List<Notice> notices,
      @Json.OnlyIfSet @Nullable Corridor corridor) {}

  private LayerGeoPackage() {}

  public static void write(Path file, Content content, Legends legends, Progress progress)
      throws IOException {
    DeformationLayer layer = content.layer();
    Campaign campaign = content.campaign();
    Stationing stationing = Stationing.of(layer);
    try (GeoPackageWriter out = new GeoPackageWriter(file, content.crs())) {
      Stages stages = new Stages(progress);
      Progress writingPatches = stages.add(16);
      Progress writingRegions = stages.add(1);
      Progress writingSeries = stages.add(3);
      out.addLayer(
          PATCHES,
          Geometry3d.Kind.POLYGON,
          LayerColumn.fieldsOf(layer.tolerance(), stationing),
          layer.rows(),
          row -> Geometry3d.of(row.patch().face()),
          writingPatches);
      out.addLayer(
          REGIONS,
          Geometry3d.Kind.MULTIPOLYGON,
          CampaignTables.regionFields(stationing),
          campaign.regions(),
          region -> new Geometry3d(region.faces(), Geometry3d.Kind.MULTIPOLYGON),
          writingRegions);
      out.addView(DETECTABLE, PATCHES, List.of("epoch", "name", DETECTABLE));
      for (int epoch = 1; epoch <= layer.laterEpochs(); epoch++) {
        String name = "Epoch " + epoch;
        boolean last = epoch == layer.laterEpochs();
        out.addStyle(
            PATCHES, name, QgisStyle.byVerdict(legends.distance(), "distance", epoch), last);
        out.addStyle(REGIONS, name, QgisStyle.ofRegions(epoch), last);
        out.addStyle(
            DETECTABLE, name, QgisStyle.byValue(legends.detectable(), DETECTABLE, epoch), last);
      }
      addObjects(out, campaign.objects(), layer.laterEpochs());
      if (!campaign.series().isEmpty()) {
        out.addLayer(
            SERIES,
            Geometry3d.Kind.POLYGON,
            CampaignTables.seriesFields(layer, campaign),
            CampaignTables.patchNumbers(campaign),
            i -> Geometry3d.of(campaign.series().get(i).patch().face()),
            writingSeries);
        out.addStyle(
            SERIES, "Velocity", QgisStyle.byVerdict(legends.velocity(), "velocity", 0), true);
      }
      out.addMetadata(
          PATCHES,
          METADATA,
          Json.write(
              new Metadata(
                  FORMAT,
                  layer.epochNames(),
                  layer.cell(),
                  layer.rule(),
                  content.crs(),
                  campaign.times(),
                  campaign.dated(),
                  Notices.of(content.warnings()),
                  layer.holdsSurveyError(),
                  layer.tolerance(),
                  layer.axis(),
                  content.warnings(),
                  layer.corridor())));
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static void addObjects(GeoPackageWriter out, List<ChangedObject> objects, int laterEpochs)
      throws SQLException, IOException {
    if (!objects.isEmpty()) {
      out.addLayer(
          ObjectTable.LAYER,
          Geometry3d.Kind.POLYGON,
          ObjectTable.FIELDS,
          objects,
          object -> Geometry3d.of(object.outline()),
          Progress.NONE);
      for (int epoch = 1; epoch <= laterEpochs; epoch++) {
        out.addStyle(
            ObjectTable.LAYER, "Epoch " + epoch, QgisStyle.ofObjects(epoch), epoch == laterEpochs);
      }
    }
  }

  /** Returns a layer's columns, except those that depend on the epochs. */
  public static List<String> columnsOf(String table) {
    return switch (table) {
      case PATCHES ->
          LayerColumn.fieldsOf(null, Stationing.NONE).stream().map(Field::name).toList();
      case REGIONS ->
          CampaignTables.regionFields(Stationing.NONE).stream().map(Field::name).toList();
      case ObjectTable.LAYER -> ObjectTable.FIELDS.stream().map(Field::name).toList();
      default -> List.of();
    };
  }

  /** Reads nothing but the objects. */
  public static List<ChangedObject> readObjects(Path file) {
    return query(file, query -> new LayerReader(file, query).objects());
  }

  public static Content read(Path file) {
    return query(file, query -> new LayerReader(file, query).read());
  }

  /** Reads a value from the open GeoPackage. */
  interface Reading<T> {
    T from(Statement query) throws SQLException, IOException;
  }

  static <T> T query(Path file, Reading<T> reading) {
    try (Connection database = GeoPackageWriter.connectToRead(file);
        Statement query = database.createStatement()) {
      return reading.from(query);
    } catch (SQLException | IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new BadInputException(
          file
              + " is not a whole result of congruo compare ("
              + e.getMessage()
              + "). Run the comparison again.",
          e);
    }
  }
}
