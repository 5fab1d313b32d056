package org.congruo.analysis.internal.parts;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.congruo.analysis.internal.cluster.Workspace;
import org.congruo.analysis.internal.epochs.EpochSet;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.alignment.GroundAlignment;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.store.PointStore;
import org.congruo.core.store.StoredScan;
import org.congruo.core.store.VoxelStore;
import org.congruo.io.storage.PlanBox;
import org.congruo.io.storage.SharedFolder;
import org.congruo.io.storage.Storage;
import org.locationtech.jts.geom.Envelope;

/**
 * One box of a scene, with where its points are found.
 *
 * @param number names its scratch files
 * @param box in squares; a patch belongs to the part that holds its centre
 * @param takenOut the rough steps of the alignment, by which the later epoch's points are moved
 */
record Part(
    Path scratch,
    int number,
    PlanBox box,
    Source reference,
    Source later,
    List<SmallMotion> takenOut) {
  /** The squares to read of one epoch, and the tiles that may hold them. */
  record Source(PlanBox box, int[] tiles) {}

  /** The later epoch is read from as much further out as it may have moved. */
  static Part of(int number, PlanBox box, Tiles tiles, Survey survey, List<SmallMotion> takenOut) {
    Envelope plan = box.times(survey.grid().square());
    Vector3 centre = new Vector3(plan.centre().x, plan.centre().y, survey.middle().z());
    double reach = Double.isFinite(survey.plan().maxDistance()) ? survey.plan().maxDistance() : 0;
    for (SmallMotion step : takenOut) {
      Vector3 moved = step.displacementAt(centre);
      reach +=
          Math.hypot(moved.x(), moved.y()) + Math.abs(step.turn().z()) * plan.getDiameter() / 2;
    }
    // The margin of a square has room for small moves.
    int further =
        (int) Math.min(1 << 20, reach / survey.grid().square() + 1 - 1.0 / PartGrid.SQUARE);
    return new Part(
        tiles.scratch(),
        number,
        box,
        tiles.sourceOf(0, box.widened(1)),
        tiles.sourceOf(1, box.widened(1 + further)),
        takenOut);
  }

  Survey survey(Workspace workspace) throws IOException {
    return workspace.shared(scratch).value(Survey.FILE, Survey.class);
  }

  Predicate<Patch> owns(Survey survey) {
    Predicate<Vector3> inside = survey.grid().inside(box, 0);
    return patch -> inside.test(patch.centre());
  }

  String fileOf(String stage) {
    return stage + "/" + number + ".json";
  }

  /** Returns the sorted points of the reference (0) or the later epoch (1), if there are any. */
  Optional<VoxelStore> load(int epoch, Survey survey, Workspace workspace, Consumer<Notice> warn)
      throws IOException {
    SharedFolder shared = workspace.shared(scratch);
    Source source = epoch == 0 ? reference : later;
    List<StoredScan> files = new ArrayList<>();
    for (int tile : source.tiles()) {
      IngestTask.Index index = shared.value(IngestTask.indexOf(tile), IngestTask.Index.class);
      PointStore points = new PointStore(workspace.spillSpace());
      try (Storage.Source file =
          shared.storage().openInPieces(scratch.resolve(IngestTask.pointsOf(tile)))) {
        index.points().read(file, source.box(), points);
      }
      if (points.size() > 0) {
        files.add(new StoredScan("", points, index.resolution(), index.stations(), null));
      }
    }
    if (files.isEmpty()) {
      return Optional.empty();
    }
    String name = survey.names().get(epoch);
    StoredScan joined =
        EpochSet.joined(
            name,
            files,
            survey.noise().stationsOf(epoch),
            notice -> warn.accept(notice.about(name)),
            true,
            workspace.progress());
    return Optional.of(
        VoxelStore.taking(
            GroundAlignment.after(epoch == 0 ? List.of() : takenOut, joined),
            survey.grid().cell(),
            workspace.progress()));
  }
}
