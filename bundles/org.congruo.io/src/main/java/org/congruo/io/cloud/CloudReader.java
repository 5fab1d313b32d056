package org.congruo.io.cloud;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Bounds;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.CloudCollector;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.extras.PointExtras;
import org.congruo.io.cloud.internal.Faces;
import org.congruo.io.cloud.internal.PointFile;
import org.congruo.io.cloud.internal.PointSink;
import org.congruo.io.cloud.internal.e57.E57Cloud;
import org.congruo.io.cloud.internal.las.LasCloud;
import org.congruo.io.cloud.internal.mesh.StlMesh;
import org.congruo.io.cloud.internal.pcd.PcdCloud;
import org.congruo.io.cloud.internal.ply.PlyCloud;
import org.congruo.io.cloud.internal.raster.TiffTerrain;
import org.congruo.io.crs.CrsTag;
import org.congruo.io.crs.Degrees;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.file.InputFiles;
import org.congruo.io.picture.GeoTiff;
import org.congruo.io.tiff.TiffTags;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Streams a cloud file of any known format as chunks in metres. The content decides the format. */
public final class CloudReader {
  /**
   * A file with single-precision coordinates gets a warning if their resolution is coarser than
   * this, in metres.
   */
  private static final double MAX_RESOLUTION_METRES = 0.02;

  /**
   * Maximum distance from a scanner position to the cloud, in metres. If any position lies further
   * away, all positions are ignored, since few terrestrial scanners have such a range.
   */
  private static final double MAX_RANGE_METRES = 6000;

  private static final int MIN_POINTS_TO_DETECT_ROUNDING = 50;

  private final Path file;
  private final ReadOptions options;
  private final PointFile source;
  private final BiConsumer<PointCloud, PointExtras> consumer;
  private final List<Notice> warnings = new ArrayList<>();
  private final long[] classCounts = new long[256];
  private @Nullable MetricFrame frame;
  private @Nullable MetricFrame target;
  private @Nullable Bounds bounds;
  private @Nullable Span time;
  private @Nullable Span intensity;
  private final CloudCollector vertices = new CloudCollector();
  private Workers workers = Workers.allCores();
  private Consumer<PointSink> request = sink -> {};
  private long points;
  private double seenStep = 0.01;

  private CloudReader(
      Path file, ReadOptions options, BiConsumer<PointCloud, PointExtras> consumer) {
    this.file = file;
    this.options = options;
    this.consumer = consumer;
    source = CloudFormats.open(file, options);
  }

  /** Hands each chunk to the consumer, in the order of the file. */
  public static CloudFacts read(
      Path file, ReadOptions options, Consumer<PointCloud> consumer, Progress progress) {
    return new CloudReader(file, options, (chunk, none) -> consumer.accept(chunk))
        .read(false, progress);
  }

  /**
   * Reads a file, decoding LAZ on the given workers instead of all cores. The consumer is called on
   * the calling thread.
   */
  public static CloudFacts read(
      Path file,
      ReadOptions options,
      Consumer<PointCloud> consumer,
      Workers workers,
      Progress progress) {
    CloudReader reader = new CloudReader(file, options, (chunk, none) -> consumer.accept(chunk));
    reader.workers = workers;
    return reader.read(false, progress);
  }

  /**
   * Reads a file and reprojects its points into the target frame, if one is given. The returned
   * facts refer to the file's frame.
   */
  public static CloudFacts read(
      Path file,
      ReadOptions options,
      @Nullable MetricFrame target,
      Consumer<PointCloud> consumer,
      Progress progress) {
    CloudReader reader = new CloudReader(file, options, (chunk, none) -> consumer.accept(chunk));
    reader.target = target;
    return reader.read(false, progress);
  }

  /**
   * Reads a file with its {@link PointExtras}, such as colours, which are only needed for writing
   * another file. The options must keep all classes.
   */
  public static CloudFacts readWithExtras(
      Path file,
      ReadOptions options,
      BiConsumer<PointCloud, PointExtras> consumer,
      Progress progress) {
    return readWithExtras(file, options, null, consumer, progress);
  }

  /**
   * Reads a file with its {@link PointExtras}, and reprojects the points into the target frame, if
   * one is given.
   */
  public static CloudFacts readWithExtras(
      Path file,
      ReadOptions options,
      @Nullable MetricFrame target,
      BiConsumer<PointCloud, PointExtras> consumer,
      Progress progress) {
    CloudReader reader = new CloudReader(file, options, consumer);
    reader.target = target;
    return reader.read(true, progress);
  }

  /**
   * Reads a file for copying, including the points that are flagged as withheld.
   *
   * @param box in plan and in metres; points outside it may be skipped
   */
  public static CloudFacts readToCopy(
      Path file,
      ReadOptions options,
      Optional<Envelope> box,
      BiConsumer<PointCloud, PointExtras> consumer,
      Progress progress) {
    CloudReader reader = new CloudReader(file, options, consumer);
    Optional<Envelope> stored =
        box.flatMap(metres -> startOf(file, options).frame().inOwnUnits(metres));
    reader.request = sink -> sink.copy(stored);
    return reader.read(true, progress);
  }

  /** Returns how a LAS or LAZ file stores its points, so that a copy can do the same. */
  public static Optional<LasWriter.Layout> layoutOf(
      Path file, ReadOptions options, boolean adjustedTime) {
    return CloudFormats.open(file, options) instanceof LasCloud las
        ? Optional.of(
            new LasWriter.Layout(
                las.hasColour() ? Character.MAX_VALUE : 0,
                adjustedTime,
                las.extras(),
                las.grid().scale(),
                las.grid().offset()))
        : Optional.empty();
  }

  /**
   * Looks up a file's coordinate system in advance, so that reading the file need not wait for it.
   * The first look-up can take half a second.
   */
  public static void warmUp(Path file, ReadOptions options) {
    MetricFrame.of(
        CloudFormats.open(file, options).crs(), options.crs(), Vector3.ZERO, unused -> {});
  }

  /** The first points of a file, and its frame. */
  public record Start(PointCloud points, MetricFrame frame) {}

  /** Reads no further than the first chunk. */
  public static Start startOf(Path file, ReadOptions options) {
    CloudCollector first = new CloudCollector();
    CloudReader reader =
        new CloudReader(
            file,
            options,
            (chunk, none) -> {
              first.accept(chunk);
              throw new CancellationException();
            });
    reader.workers = Workers.ONE;
    try {
      return new Start(first.toCloud(), reader.read(false, Progress.NONE).frame());
    } catch (CancellationException enough) {
      return new Start(first.toCloud(), reader.frameAt(Vector3.ZERO));
    }
  }

  /**
   * Returns whether a file is a GeoTIFF of heights, and not a raster of differences written by
   * Congruo.
   */
  public static boolean isTerrainModel(Path file) {
    return GeoTiff.recognises(file)
        && TiffTerrain.holdsHeights(TiffTags.of(file))
        && !GeoTiff.holdsDifferences(TiffTags.of(file));
  }

  public static boolean isMesh(Path file, ReadOptions options) {
    return CloudFormats.open(file, options).faces().isPresent();
  }

  private CloudFacts read(boolean withExtras, Progress progress) {
    String stage = "Reading " + file.getFileName();
    progress.step(stage, 0);
    PointSink sink =
        new PointSink(
            this::accept, withExtras, workers, fraction -> progress.step(stage, fraction));
    request.accept(sink);
    double stated = source.read(sink);
    sink.flush();
    double step =
        Math.max(stated, points >= MIN_POINTS_TO_DETECT_ROUNDING && isScan() ? seenStep : 0);
    MetricFrame used = frameAt(Vector3.ZERO);
    double resolution = used.heightInMetres(step);
    sink.warnings().forEach(this::warn);
    if (sink.invalid() > 0) {
      warn(
          Notice.routine(
              Numbers.count(sink.invalid()) + " points without valid coordinates were left out."));
    }
    if (sink.withheld() > 0) {
      warn(
          Notice.routine(
              Numbers.count(sink.withheld())
                  + " points that the file marks as withheld were left out."));
    }
    if (resolution > MAX_RESOLUTION_METRES
        && (source instanceof PlyCloud
            || source instanceof E57Cloud
            || source instanceof PcdCloud
            || source instanceof StlMesh)) {
      warn(
          Notice.caution(
              "its coordinates are only good to "
                  + Numbers.length(resolution)
                  + ". Export it in double precision, or as "
                  + (source.faces().isPresent() ? "OBJ." : "LAS.")));
    }
    checkPlace(used);
    Map<Integer, Long> classes = new TreeMap<>();
    IntStream.range(0, classCounts.length)
        .filter(kind -> classCounts[kind] > 0)
        .forEach(kind -> classes.put(kind, classCounts[kind]));
    List<Vector3> stations = stations(used);
    EpochForm form = form(used, sink);
    return new CloudFacts(
        source.format(),
        points,
        sink.invalid() + sink.withheld(),
        bounds,
        used,
        resolution,
        ifVaried(time),
        ifVaried(intensity),
        classes,
        stations,
        List.copyOf(warnings),
        form);
  }

  private boolean isScan() {
    return source.pixelCentres().isEmpty() && source.faces().isEmpty();
  }

  private EpochForm form(MetricFrame used, PointSink sink) {
    if (!source.pixelCentres().isEmpty()) {
      PointCloud centres = PointCloud.of(source.pixelCentres());
      used.toMetres(centres);
      return EpochForm.Pixels.of(centres.points());
    }
    Optional<Faces> faces = source.faces().filter(found -> !found.isEmpty() && keptAllClasses());
    if (faces.isPresent() && sink.invalid() > 0) {
      throw InputFiles.damaged(file, "a vertex of its mesh has invalid coordinates");
    }
    return faces
        .<EpochForm>map(found -> new EpochForm.Triangles(found.over(vertices.toCloud())))
        .orElse(EpochForm.SCAN);
  }

  /**
   * Returns whether all points passed the class filter. If the filter dropped vertices of a mesh,
   * the mesh is treated as a plain point cloud.
   */
  private boolean keptAllClasses() {
    return Arrays.stream(classCounts).sum() <= points;
  }

  private void checkPlace(MetricFrame used) {
    Bounds box = bounds;
    if (box != null) {
      used.doubtAbout(box.centre()).map(Notice::serious).ifPresent(this::warn);
      if (used.reference() == null && points > 1 && Degrees.explain(box)) {
        warn(
            Notice.serious("its x and y look like degrees, and were read as metres.")
                .withRemedy(
                    "If they are, title them lon and lat, or give {} EPSG:4326.", Setting.CRS));
      }
    }
  }

  private List<Vector3> stations(MetricFrame used) {
    PointCloud places = PointCloud.of(source.stations());
    used.toMetres(places);
    Bounds box = bounds;
    if (box != null
        && !places.points().stream()
            .allMatch(place -> box.gapTo(new Bounds(place, place)) < MAX_RANGE_METRES)) {
      warn(
          Notice.caution(
              "a scanner position in it lies kilometres from its points, so its stations "
                  + "were not used."));
      return List.of();
    }
    return places.points();
  }

  private void accept(PointCloud decoded, PointExtras extras) {
    PointCloud chunk = keepClasses(decoded);
    if (chunk.size() == 0) {
      return;
    }
    while (seenStep > 0 && !isRoundedTo(chunk, seenStep)) {
      seenStep = seenStep > 2e-4 ? seenStep / 10 : 0;
    }
    frameAt(chunk.point(0)).toMetres(chunk);
    points += chunk.size();
    if (source.faces().isPresent()) {
      vertices.accept(PointCloud.of(chunk.x().clone(), chunk.y().clone(), chunk.z().clone()));
    }
    bounds = bounds == null ? chunk.bounds() : bounds.union(chunk.bounds());
    if (chunk.time() != null) {
      time = widen(time, Span.of(chunk.time()));
    }
    float[] intensities = chunk.intensity();
    if (intensities != null) {
      intensity = widen(intensity, Span.of(intensities));
    }
    if (target != null) {
      frameAt(chunk.point(0)).reproject(chunk, target, said -> {});
    }
    consumer.accept(chunk, extras);
  }

  /** Detects coordinates that were rounded more coarsely than their format states. */
  private static boolean isRoundedTo(PointCloud chunk, double step) {
    for (double[] column : List.of(chunk.x(), chunk.y(), chunk.z())) {
      for (int i = 0; i < Math.min(column.length, 10 * MIN_POINTS_TO_DETECT_ROUNDING); i++) {
        if (Math.abs(column[i] / step - Math.rint(column[i] / step)) >= 0.02) {
          return false;
        }
      }
    }
    return true;
  }

  private PointCloud keepClasses(PointCloud chunk) {
    byte[] classes = chunk.classification();
    if (classes == null) {
      if (!options.classes().isEmpty() && isScan()) {
        throw new BadInputException(
            Message.of(file + " has no point classes. Leave out ", Setting.CLASSES, "."));
      }
      return chunk;
    }
    for (byte kind : classes) {
      classCounts[kind & 0xFF]++;
    }
    return options.classes().isEmpty()
        ? chunk
        : chunk.select(
            IntStream.range(0, classes.length)
                .filter(i -> options.classes().contains(classes[i] & 0xFF))
                .toArray());
  }

  /**
   * Resolves the frame lazily, since the first point is needed to validate the file's declared CRS.
   */
  private MetricFrame frameAt(Vector3 first) {
    if (frame == null) {
      frame = declaredAt(first);
    }
    return frame;
  }

  /**
   * Returns the frame that the file declares. A .prj file is used if the file's own CRS is missing
   * or unusable.
   */
  private MetricFrame declaredAt(Vector3 first) {
    List<Notice> said = new ArrayList<>();
    MetricFrame own = MetricFrame.of(source.crs(), options.crs(), source.units(), first, said::add);
    CrsTag beside = options.crs() == null ? CrsTag.beside(file) : CrsTag.NONE;
    if (!beside.equals(CrsTag.NONE)) {
      List<Notice> saidBeside = new ArrayList<>();
      MetricFrame other = MetricFrame.of(beside, null, source.units(), first, saidBeside::add);
      if (own.reference() == null && other.reference() != null) {
        saidBeside.forEach(this::warn);
        return other;
      }
      if (!own.hasSystemOf(other)) {
        said.add(
            Notice.caution(
                    "the .prj file beside it names another system than its own tag, and was not used.")
                .withRemedy("To overrule the tag, give {}.", Setting.CRS));
      } else if (own.reference() == null) {
        said.add(
            Notice.caution("the .prj file beside it names no system that Congruo can use for it.")
                .withRemedy("Name the system with {}.", Setting.CRS));
      }
    }
    said.forEach(this::warn);
    return own;
  }

  private void warn(Notice message) {
    warnings.add(message.about(file.getFileName()));
  }

  private static Span widen(@Nullable Span span, Span more) {
    return span == null ? more : span.union(more);
  }

  private static @Nullable Span ifVaried(@Nullable Span span) {
    return span != null && span.length() > 0 ? span : null;
  }
}
