package org.congruo.analysis.internal.epochs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.congruo.core.Progress;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.work.Stages;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.cloud.extras.PointExtras;
import org.congruo.io.crs.MetricFrame;

/** Rewrites all points of several files as one LAS file, in another frame. */
public final class PlacedCloud {

  private PlacedCloud() {}

  /**
   * The attributes found in chunks of points. Extra bytes are kept only if all chunks agree on
   * them.
   */
  public static final class Contents {
    private final List<PointExtras.Layout> layouts = new ArrayList<>();
    private int brightest;

    public void add(PointExtras extras) {
      brightest = Math.max(brightest, extras.brightest());
      layouts.add(extras.layout());
    }

    /** Returns the LAS layout. {@code file} is the first source file. */
    public LasWriter.Layout layoutFor(Path file) {
      PointExtras.Layout first = layouts.isEmpty() ? PointExtras.Layout.PLAIN : layouts.get(0);
      boolean alike =
          layouts.stream()
              .allMatch(
                  other ->
                      other.extraBytes() == first.extraBytes()
                          && Arrays.equals(other.description(), first.description()));
      return new LasWriter.Layout(
          brightest,
          EpochDates.hasAdjustedTime(file),
          new PointExtras.Layout(
              layouts.stream().anyMatch(PointExtras.Layout::infrared),
              alike ? first.extraBytes() : 0,
              alike ? first.description() : new byte[0]));
    }
  }

  /** Reads the files once to find a LAS layout that holds their attributes. */
  public static LasWriter.Layout layoutOf(
      List<Path> files, ReadOptions options, Progress progress) {
    Contents contents = new Contents();
    files.forEach(
        input ->
            CloudReader.readWithExtras(
                input,
                options.withAllClasses(),
                (chunk, extras) -> contents.add(extras),
                progress));
    return contents.layoutFor(files.get(0));
  }

  public static void write(
      Path file, List<Path> files, ReadOptions options, MetricFrame target, Progress progress)
      throws IOException {
    Stages stages = new Stages(progress);
    Progress inspecting = stages.add(3);
    Progress copying = stages.add(7);
    LasWriter.Layout layout = layoutOf(files, options, inspecting);
    PointExtras.Layout kept = layout.extras();
    copy(
        file,
        files,
        options,
        target,
        layout,
        number -> UnaryOperator.identity(),
        (chunk, extras) ->
            extras.layout().extraBytes() == kept.extraBytes()
                    && extras.layout().infrared() == kept.infrared()
                ? extras
                : extras.in(kept),
        copying);
  }

  /**
   * Writes the points of several files to one LAS file. Each chunk of points is first reprojected
   * to {@code target}.
   *
   * @param moveOf given a file's index, returns the transformation for that file's reprojected
   *     points
   * @param extrasOf returns the attributes to write with a transformed chunk
   */
  public static void copy(
      Path file,
      List<Path> files,
      ReadOptions options,
      MetricFrame target,
      LasWriter.Layout layout,
      IntFunction<UnaryOperator<PointCloud>> moveOf,
      BiFunction<PointCloud, PointExtras, PointExtras> extrasOf,
      Progress progress)
      throws IOException {
    try (LasWriter out = new LasWriter(file, target.reference(), layout)) {
      for (int i = 0; i < files.size(); i++) {
        UnaryOperator<PointCloud> move = moveOf.apply(i);
        CloudReader.readWithExtras(
            files.get(i),
            options.withAllClasses(),
            target,
            (chunk, extras) -> {
              PointCloud moved = move.apply(chunk);
              try {
                out.append(moved, extrasOf.apply(moved, extras));
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            },
            Stages.item(progress, i, files.size()));
      }
    }
  }
}
