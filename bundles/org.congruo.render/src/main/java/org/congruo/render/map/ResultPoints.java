package org.congruo.render.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.style.LegendEntry;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.deformation.zone.PatchLocator;
import org.congruo.core.voxel.VoxelTable;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;

/**
 * A scan with the patch index of each point.
 *
 * @param patches for each point, the index of its patch, or -1 if it lies on none
 */
public record ResultPoints(ScanPoints scan, int[] patches) {
  private static final int SLICE = 1 << 17;

  /**
   * Number of voxels along the edge of a patch. The patch is looked up once per voxel, not once per
   * point.
   */
  private static final int CUBES_PER_CELL = 4;

  /**
   * Approximate maximum number of points that {@link #standIn} generates in place of a missing
   * scan.
   */
  private static final double MAX_STAND_INS = 1.2e6;

  /**
   * Assigns each scan point to its patch. Set {@code later} for a scan of the later epoch, whose
   * points lie on the patches shifted by their measured distances.
   */
  public static ResultPoints of(
      ScanPoints scan, List<PatchResult> rows, double cell, boolean later, Progress progress) {
    PatchLocator locator = new PatchLocator(rows, cell, later);
    double edge = cell / CUBES_PER_CELL;
    VoxelTable cubes = VoxelTable.unlimited(scan.bounds(), scan.size(), edge);
    int[] patches = new int[scan.size()];
    IntStream.Builder firsts = IntStream.builder();
    Stages stages = new Stages(progress);
    Progress binning = stages.add(3);
    Progress locating = stages.add(7);
    for (int i = 0; i < patches.length; i++) {
      if (i % SLICE == 0) {
        binning.step("Colouring the points", (double) i / patches.length);
      }
      int known = cubes.size();
      Vector3 point = scan.point(i);
      patches[i] = cubes.number(point.x(), point.y(), point.z());
      if (patches[i] == known) {
        firsts.add(i);
      }
    }
    int[] ofCube = firsts.build().toArray();
    int slice = SLICE / 16;
    Workers.allCores()
        .map(
            1 + ofCube.length / slice,
            part -> {
              for (int i = part * slice; i < Math.min(ofCube.length, (part + 1) * slice); i++) {
                ofCube[i] = locator.numberOf(scan.point(ofCube[i]));
              }
              return part;
            },
            "Colouring the points",
            locating);
    Arrays.setAll(patches, i -> ofCube[patches[i]]);
    return new ResultPoints(scan, patches);
  }

  /**
   * Generates a grid of points on each patch, as a substitute when a result's scan files are no
   * longer available.
   */
  public static ScanPoints standIn(List<PatchResult> rows, double cell, boolean later) {
    double area = rows.stream().mapToDouble(row -> row.patch().face().area()).sum();
    double step = Math.max(cell / 12, Math.sqrt(area / MAX_STAND_INS));
    CloudSample sample = new CloudSample();
    for (PatchResult row : rows) {
      Patch patch = row.patch();
      double distance = later && row.measurement() != null ? row.distance() : 0;
      Flat flat = Flat.across(patch.centre(), patch.normal());
      Polygon outline = flat.project(patch.face());
      Envelope box = outline.getEnvelopeInternal();
      List<Vector3> places = new ArrayList<>(List.of(patch.centre()));
      for (double u = box.getMinX() + step / 2; u < box.getMaxX(); u += step) {
        for (double v = box.getMinY() + step / 2; v < box.getMaxY(); v += step) {
          if (SimplePointInAreaLocator.containsPointInPolygon(new Coordinate(u, v), outline)) {
            places.add(flat.place(new Coordinate(u, v)));
          }
        }
      }
      sample.accept(PointCloud.of(places).moved(patch.normal().times(distance)::plus));
    }
    return sample.sorted().orElseThrow();
  }

  /**
   * Returns a map layer that draws each point in the colour that its patch has in {@code layer}.
   */
  public MapLayer inColoursOf(PatchLayer layer) {
    return new Coloured(this, layer);
  }

  private record Coloured(ResultPoints points, PatchLayer layer) implements MapLayer {
    @Override
    public void paint(Surface surface) {
      int width = surface.viewport().width();
      new PointImage(points.scan, surface, layer.width(), null)
          .paint(
              (point, at) -> {
                int patch = points.patches[point];
                surface.patches()[at] = patch;
                if (patch < 0) {
                  return ColourScale.UNCOMPARED;
                }
                LegendEntry entry = layer.classOf(patch);
                return entry.hatched()
                    ? Hatching.at(entry.rgb(), at % width, at / width, surface.density())
                    : entry.rgb();
              });
    }

    @Override
    public List<Swatch> legend() {
      return Stream.concat(layer.legend().stream(), Stream.of(PatchLayer.UNCOMPARED))
          .distinct()
          .toList();
    }

    @Override
    public List<Vector3> landmarks() {
      return layer.landmarks();
    }
  }
}
