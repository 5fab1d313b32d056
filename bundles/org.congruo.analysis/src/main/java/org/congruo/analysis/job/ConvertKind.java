package org.congruo.analysis.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.analysis.internal.convert.ConvertJob;
import org.congruo.analysis.internal.convert.ConvertSummary;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.file.InputFiles;

/** The {@code convert} job. */
@SuppressWarnings("deprecation")
record ConvertKind() implements JobKind {
  private static final Parameter<Path> CLOUD =
      Common.input("cloud", "Cloud", Syntax.CLOUDS, "A cloud or a terrain model");
  private static final Parameter<Path> OUT =
      Parameter.of(
              "out", "New cloud", Syntax.outFile("laz", "las"), "A .las, .laz or .copc.laz file")
          .otherwise("NAME-converted.laz");
  private static final Parameter<String> TO_CRS =
      Parameter.of(
              "to-crs",
              "New system",
              Syntax.CRS,
              "The projected system to write, such as EPSG:25832+7837 with its heights")
          .otherwise("that of the cloud");
  private static final Parameter<Path> AREA =
      CompareKind.AREA
          .explained("Keep only the points inside these polygons")
          .otherwise("all points");
  private static final Parameter<Integer> CLASSES =
      CompareKind.CLASSES.explained("Keep only the points of these classes").otherwise("all");
  private static final Parameter<Integer> SCANS =
      Parameter.of(
              "scans",
              "Scans",
              CompareKind.CLASSES.syntax(),
              "Keep only the points with these source ids, which number the stations or strips")
          .taking(Parameter.Count.LIST)
          .otherwise("all");

  @Override
  public About about() {
    return new About(
        "convert",
        "Convert Cloud",
        "Copy a cloud into LAS, LAZ or COPC, into another system and other heights, or in part.",
        List.of(
            "Every attribute is kept. Heights without a name count as ellipsoidal.",
            "Grids are looked for where PROJ and QGIS keep them. Nothing is downloaded."),
        "street.las --to-crs EPSG:25832+7837 --geoid de_bkg_gcg2016.tif --out street.laz");
  }

  @Override
  public List<Group> groups() {
    return List.of(
        new Group("Cloud", CLOUD, TO_CRS, GridOptions.GEOID, GridOptions.GRID, OUT),
        new Group("Part", AREA, CLASSES, SCANS),
        Common.READING);
  }

  @Override
  public Task prepare(Answers answers) {
    Path cloud = answers.get(CLOUD);
    Path out = answers.find(OUT).orElse(Path.of(InputFiles.stem(cloud) + "-converted.laz"));
    Require.cloudName(out);
    Set<Integer> classes = Set.copyOf(answers.all(CLASSES));
    Require.classes(classes);
    ConvertJob job =
        new ConvertJob(
            cloud,
            new ReadOptions(answers.orNull(Common.CRS), Set.of(), answers.all(Common.COLUMNS)),
            answers.orNull(TO_CRS),
            new ConvertJob.Part(answers.orNull(AREA), classes, Set.copyOf(answers.all(SCANS))),
            out);
    return GridOptions.around(
        answers,
        (cache, progress) -> {
          Common.requireReplaceable(answers, OUT, out);
          ConvertSummary summary = job.run(progress);
          return JobOutcome.of(summary, summary.answer(), summary.notices(), List.of(), out);
        });
  }
}
