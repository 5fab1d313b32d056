package org.congruo.io.cloud.internal.e57;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.congruo.core.Vector3;
import org.congruo.io.cloud.internal.PointFile;
import org.congruo.io.cloud.internal.PointSink;
import org.congruo.io.crs.CrsTag;
import org.congruo.io.crs.StatedUnits;
import org.congruo.io.file.InputFiles;
import org.congruo.io.table.Attribute;

/** The scans of an E57 file (ASTM E2807). Its images are passed over. */
public final class E57Cloud implements PointFile {
  private final Path file;
  private final List<Vector3> stations = new ArrayList<>();
  private CrsTag crs = CrsTag.NONE;
  private int scanCount;

  public E57Cloud(Path file) {
    this.file = file;
  }

  @Override
  public String format() {
    return "E57, " + PointFile.scans(scanCount);
  }

  @Override
  public CrsTag crs() {
    return crs;
  }

  /**
   * E57 coordinates are always in metres, even if the file's coordinate system has another unit.
   */
  @Override
  public StatedUnits units() {
    return StatedUnits.METRES;
  }

  @Override
  public List<Vector3> stations() {
    return stations.size() == scanCount ? stations : List.of();
  }

  @Override
  public double read(PointSink sink) {
    try (Pages pages = new Pages(file)) {
      XmlNode root = XmlNode.parse(file, pages.description());
      if (!root.exists()) {
        throw InputFiles.damaged(file, "its XML has no e57Root");
      }
      crs = CrsTag.ofText(root.child("coordinateMetadata").text().toString());
      List<E57Scan> scans =
          root.child("data3D").children().stream()
              .map(scan -> new E57Scan(file, pages, scan))
              .filter(scan -> scan.count() != 0)
              .toList();
      scanCount = scans.size();
      PointFile.requireFewScans(file, scanCount);
      Set<Attribute> attributes = EnumSet.of(Attribute.SOURCE);
      Map.of(Attribute.TIME, "timeStamp", Attribute.INTENSITY, "intensity")
          .forEach(
              (attribute, field) -> {
                if (scans.stream().allMatch(scan -> scan.has(field))) {
                  attributes.add(attribute);
                }
              });
      sink.expect(attributes);
      double step = 0;
      for (int i = 0; i < scanCount; i++) {
        int number = i;
        step =
            Math.max(
                step, scans.get(i).read(i, sink, done -> sink.report((number + done) / scanCount)));
        scans.get(i).station().ifPresent(stations::add);
      }
      return step;
    } catch (NumberFormatException e) {
      throw InputFiles.damaged(file, "its XML has text in place of a number");
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
  }
}
