package org.congruo.analysis.job;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.compare.CompareJob;
import org.congruo.analysis.compare.CompareSettings;
import org.congruo.analysis.compare.Ground;
import org.congruo.analysis.compare.LargeCompareJob;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.core.Keyword;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of the {@code compare} job. New options are declared here.
 *
 * @deprecated It is public only for Congruo's own workbench. Outside callers should use {@link
 *     JobKind#named} and {@link JobKind#parameter}.
 */
@Deprecated
public record CompareKind() implements JobKind {
  public static final Parameter<List<Path>> REFERENCE =
      Parameter.of(
              "reference",
              "Reference epoch",
              Syntax.EPOCH,
              "The first epoch: a cloud, a terrain model, a design mesh, a folder of clouds, or several joined by commas")
          .positional()
          .required();
  public static final Parameter<List<Path>> LATER =
      Parameter.of(
              "later", "Later epochs", Syntax.EPOCH, "Later epochs, each compared with the first")
          .positional()
          .required()
          .taking(Parameter.Count.REPEATED);
  public static final Parameter<Instant> DATES =
      Parameter.of(
              "dates",
              "Dates",
              Syntax.DATE,
              "The date of each epoch, such as 2024-03-01,2024-09-15T14:30")
          .taking(Parameter.Count.LIST)
          .otherwise("evenly spaced");
  public static final Parameter<String> NAMES =
      Parameter.of(
              "names",
              "Epoch names",
              Syntax.text("NAME", Function.identity()),
              "The name of each epoch, for maps and reports")
          .taking(Parameter.Count.LIST)
          .otherwise("those of the files");
  public static final Parameter<Path> STABLE =
      Parameter.of(
              "stable",
              "Stable ground",
              Syntax.file(
                  "auto|all|FILE",
                  Syntax.POLYGONS,
                  List.of(Ground.AUTO.toString(), Ground.ALL.toString())),
              "What stood still, to align each later epoch and to measure the survey error: most of the scene (auto), everything (all), or the ground inside polygons. The sphere targets of a table id,x,y,z only align")
          .otherwise("no alignment");
  static final Parameter<Path> MATRIX =
      Parameter.of(
              "matrix",
              "Matrix",
              Syntax.file(List.of("txt", "json")),
              "The 4 by 4 matrix, from align or CloudCompare, that brings a later epoch into the frame of the reference; one for each")
          .taking(Parameter.Count.REPEATED)
          .otherwise("none");

  static final Parameter<Boolean> DOME =
      Parameter.of(
          "dome",
          "Scale and dome",
          Syntax.FLAG,
          "With stable ground, also take out a wrong scale and a smooth bow, as photogrammetric models have");

  public static final Parameter<Path> PATCHES =
      Parameter.of(
              "patches",
              "Own patches",
              Syntax.file(Syntax.POLYGONS),
              "Polygons that are each tested as one patch: GeoPackage, GeoJSON or Shapefile")
          .otherwise("a grid");
  public static final Parameter<Path> AREA =
      Parameter.of(
              "area",
              "Area of interest",
              Syntax.file(Syntax.POLYGONS),
              "Polygons around the area of interest")
          .otherwise("everywhere");
  public static final Parameter<Path> EXCLUDE =
      Parameter.of(
              "exclude",
              "Ground to leave out",
              Syntax.file(Syntax.POLYGONS),
              "Polygons around ground that is left out of all epochs, such as water or a site in use")
          .otherwise("none");

  static final Parameter<Boolean> STABLE_OUTSIDE =
      Parameter.of(
          "stable-outside",
          "Stable outside the polygons",
          Syntax.FLAG,
          "Treat the ground outside the stable-ground polygons as stable, instead of inside");

  static final Parameter<Adjust> ADJUST =
      Parameter.of(
              "adjust",
              "Adjust the scans",
              Syntax.choice(Adjust.class),
              "Whether the overlapping stations, passes and strips of each epoch are adjusted to each other")
          .usually("auto");

  static final Parameter<Vegetation> VEGETATION =
      Parameter.of(
              "vegetation",
              "Vegetation",
              Syntax.choice(Vegetation.class),
              "Whether vegetation and mixed pixels are left out of scans that have no classes, or kept")
          .usually("auto");
  public static final Parameter<Path> BARE =
      Parameter.of(
              "bare",
              "Bare ground",
              Syntax.file(Syntax.POLYGONS),
              "Polygons in which nothing is taken for vegetation or noise, such as rubble or steelwork")
          .otherwise("none");
  public static final Parameter<Double> CELL =
      Parameter.of("cell", "Patch size", Syntax.METRES, "The edge of a patch")
          .otherwise("from the point density");
  public static final Parameter<Path> OUT = Common.outFolder(CompareSettings.DEFAULT_OUT);
  static final Parameter<Double> MAX_DISTANCE =
      Parameter.of(
              "max-distance", "Largest movement", Syntax.METRES, "The largest movement to look for")
          .otherwise("no limit");
  static final Parameter<Integer> CLASSES =
      Parameter.of("classes", "Classes", Syntax.COUNT, "The point classes to use, such as 2,6")
          .taking(Parameter.Count.LIST)
          .otherwise("all but vegetation, water and noise");
  static final Parameter<Double> TARGET_RADIUS =
      Parameter.of(
              "target-radius",
              "Target radius",
              Syntax.METRES,
              "The radius of the targets that are given as stable ground")
          .otherwise("estimated");
  public static final Parameter<Boolean> WHITE_MAP =
      Parameter.of(
          "white-noise-map",
          "White-noise map",
          Syntax.FLAG,
          "Also map what a test for independent errors would claim");
  static final Parameter<Integer> THREADS =
      Parameter.of(
              "threads",
              "Threads",
              Syntax.COUNT,
              "The number of threads, on which no result depends")
          .otherwise("all cores");

  static final Parameter<Path> SCRATCH =
      Parameter.of(
              "scratch",
              "Scratch folder",
              Syntax.text("DIR", Syntax::path),
              "Where points are kept that do not fit into memory")
          .otherwise("beside the result");

  static final Parameter<Double> TOLERANCE =
      Parameter.of(
              "tolerance",
              "Tolerance",
              Syntax.METRES,
              "The largest distance from the reference or the design that is acceptable")
          .otherwise("none");
  static final Parameter<Path> AXIS =
      Parameter.of(
              "axis",
              "Axis",
              Syntax.file(
                  "auto|none|trajectory|FILE",
                  Syntax.POLYGONS,
                  List.of(
                      CompareSettings.FOUND_AXIS.toString(),
                      CompareSettings.NO_AXIS.toString(),
                      CompareSettings.DRIVEN_AXIS.toString())),
              "The line along a road, a railway, a dyke, a tunnel or a shaft, for chainage and offset: a vector file, a table x,y,z, a trajectory, or the one that placed the reference")
          .otherwise("from the data, if the scene is a tube");
  static final Parameter<Double> CHAINAGE_START =
      Parameter.of(
              "chainage-start",
              "First chainage",
              Syntax.METRES,
              "The chainage at which the axis of a corridor starts")
          .otherwise("0");
  private static final Parameter<Integer> PART_SIZE =
      Parameter.of(
              "part-size",
              "Patches in a part",
              Syntax.COUNT,
              "Write the result in parts of up to this many patches. No verdict depends on it")
          .otherwise("50000, if the result outgrows the heap");
  static final Parameter<String> SPARK =
      Parameter.of(
              "spark",
              "Spark master",
              Syntax.text("MASTER", Function.identity()),
              "Run on Apache Spark, such as local[*], yarn or spark://host:7077. Epochs and the result may then lie on any Hadoop file system")
          .otherwise("this machine");

  static final Group READING =
      new Group(
          "Reading",
          Common.CRS,
          GridOptions.GEOID,
          GridOptions.GRID,
          Common.COLUMNS,
          NAMES,
          THREADS,
          SCRATCH);

  enum Vegetation implements Keyword {
    AUTO,
    KEEP
  }

  enum Adjust implements Keyword {
    AUTO,
    NONE
  }

  @Override
  public About about() {
    return new About(
        "compare",
        "Compare Epochs",
        "Test, patch by patch, what moved between a reference epoch and later ones.",
        List.of(
            "Writes deformation.gpkg, deformation.tif, patches.csv, regions.csv, objects.csv, map.png, report.html and summary.json; with three or more epochs also events.csv, rockfalls.csv, series.csv and velocity-map.png."),
        "2015.laz 2019.laz --classes 2 --stable auto --out shore");
  }

  @Override
  public List<Group> groups() {
    return List.of(
        new Group("Epochs", REFERENCE, LATER, DATES, CLASSES, CELL, STABLE, OUT, AREA),
        new Group(
            "Patches",
            PATCHES,
            EXCLUDE,
            STABLE_OUTSIDE,
            ADJUST,
            VEGETATION,
            BARE,
            MAX_DISTANCE,
            TARGET_RADIUS,
            MATRIX,
            DOME,
            TOLERANCE,
            AXIS,
            CHAINAGE_START),
        new Group(
            "Test", Common.ALPHA, Common.TEST, Common.CORRECTION, Common.REGISTRATION, WHITE_MAP),
        Common.SCANNER,
        READING,
        new Group("Large surveys", PART_SIZE, SPARK));
  }

  @Override
  public Task prepare(Answers answers) {
    CompareSettings settings =
        settings(epochs(answers.get(REFERENCE), answers.all(LATER), answers), answers)
            .dates(answers.all(DATES))
            .out(answers.get(OUT))
            .build();
    LargeCompareJob large =
        new LargeCompareJob(settings, answers.orNull(PART_SIZE), answers.orNull(SPARK));
    return GridOptions.around(
        answers,
        (cache, progress) ->
            large.partSize() != null || large.spark() != null
                ? JobOutcome.of(large.run(progress))
                : JobOutcome.of(new CompareJob(settings, cache.orElse(null)).run(progress)));
  }

  /**
   * Returns a builder with every setting from the user's options, except the dates and the result
   * folder.
   */
  static CompareSettings.Builder settings(List<EpochFiles> epochs, Answers answers) {
    return CompareSettings.builder(epochs)
        .cell(answers.orNull(CELL))
        .maxDistance(answers.orNull(MAX_DISTANCE))
        .classes(Set.copyOf(answers.all(CLASSES)))
        .crs(answers.orNull(Common.CRS))
        .columns(answers.all(Common.COLUMNS))
        .rule(
            new TestRule(
                answers.get(Common.TEST),
                answers.get(Common.ALPHA),
                answers.get(Common.CORRECTION)))
        .registrationSigma(answers.get(Common.REGISTRATION))
        .ground(ground(answers, answers.orNull(PATCHES), AREA))
        .matrices(answers.all(MATRIX))
        .noise(Common.noise(answers))
        .scratch(answers.orNull(SCRATCH))
        .tolerance(answers.orNull(TOLERANCE))
        .axis(answers.orNull(AXIS))
        .chainageStart(answers.find(CHAINAGE_START).orElse(0.0))
        .whiteNoiseMap(answers.isSet(WHITE_MAP))
        .threads(threads(answers));
  }

  static List<EpochFiles> epochs(List<Path> reference, List<List<Path>> later, Answers answers) {
    List<EpochFiles> epochs =
        EpochFiles.ofGroups(Stream.concat(Stream.of(reference), later.stream()).toList());
    List<String> names = answers.all(NAMES);
    Require.that(
        names.isEmpty() || names.size() == epochs.size(),
        Message.of(
            Setting.NAMES,
            " has "
                + names.size()
                + " names for "
                + epochs.size()
                + " epochs. Give one for each."));
    return names.isEmpty()
        ? epochs
        : IntStream.range(0, names.size())
            .mapToObj(i -> epochs.get(i).named(names.get(i)))
            .toList();
  }

  static Ground ground(Answers answers, @Nullable Path patches, Parameter<Path> area) {
    return new Ground(
        answers.orNull(STABLE),
        answers.orNull(TARGET_RADIUS),
        patches,
        answers.orNull(area),
        answers.isSet(DOME),
        answers.orNull(EXCLUDE),
        answers.isSet(STABLE_OUTSIDE),
        answers.get(ADJUST) == Adjust.AUTO,
        answers.get(VEGETATION) == Vegetation.KEEP,
        answers.orNull(BARE));
  }

  static ReadOptions reading(Answers answers) {
    return new ReadOptions(
        answers.orNull(Common.CRS), Set.copyOf(answers.all(CLASSES)), answers.all(Common.COLUMNS));
  }

  static int threads(Answers answers) {
    return answers.find(THREADS).orElse(Workers.allCores().threads());
  }
}
