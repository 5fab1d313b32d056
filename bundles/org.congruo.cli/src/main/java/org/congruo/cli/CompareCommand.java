package org.congruo.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.congruo.analysis.compare.CompareJob;
import org.congruo.analysis.compare.CompareSettings;
import org.congruo.core.Keyword;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.TestRule;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code congruo compare}. */
@Command(
    name = "compare",
    description = "Test, patch by patch, what moved between a reference epoch and later ones.",
    footer = {
      "",
      "Writes deformation.gpkg, deformation.tif, patches.csv, map.png, report.html and summary.json.",
      "",
      "Example:",
      "  congruo compare 2015.laz 2019.laz --classes 2 --registration-sigma 0.03 --out shore"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CompareCommand implements Runnable {
  @Parameters(
      index = "0",
      paramLabel = "REFERENCE",
      description = "The first epoch: LAS, LAZ, PLY or XYZ text.")
  private Path reference;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "LATER",
      description = "Later epochs, each compared with the first.")
  private List<Path> later;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The result folder (default: ${DEFAULT-VALUE}).")
  private Path out = Path.of(CompareSettings.DEFAULT_OUT);

  @Option(
      names = "--cell",
      paramLabel = "M",
      description = "The edge of a patch (default: from the point density).")
  private @Nullable Double cell;

  @Option(
      names = "--max-distance",
      paramLabel = "M",
      description = "The largest movement to look for (default: from the patch size).")
  private @Nullable Double maxDistance;

  @Option(
      names = "--classes",
      paramLabel = "N",
      split = ",",
      description =
          "The point classes to use, such as 2,6 (default: all but vegetation, water and noise).")
  private Set<Integer> classes = new TreeSet<>();

  @Mixin private TestOptions test;

  @Option(
      names = "--correction",
      paramLabel = "fdr|fwer|none",
      description = "The correction for testing many patches (default: fdr).")
  private Correction correction = TestRule.DEFAULT.correction();

  @Mixin private RegistrationOption registration;

  @Option(
      names = "--stable",
      paramLabel = "auto",
      description =
          "First align each later epoch on the majority of patches, which must not have moved.")
  private @Nullable Stable stable;

  /** How the stable ground is found. */
  enum Stable implements Keyword {
    AUTO
  }

  @Mixin private NoiseOptions noise;

  @Option(
      names = "--white-noise-map",
      description = "Also map what a test for independent errors would claim.")
  private boolean whiteNoiseMap;

  @Mixin private ReadingOptions reading;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The number of threads (default: all cores). Results do not depend on it.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Mixin private Output output;

  @Override
  public void run() {
    CompareSettings settings =
        CompareSettings.builder(reference, later)
            .out(out)
            .cell(cell)
            .maxDistance(maxDistance)
            .classes(classes)
            .crs(reading.crs)
            .columns(reading.columns)
            .rule(test.toRule(correction))
            .registrationSigma(registration.sigma)
            .aligns(stable != null)
            .noise(noise.toSettings())
            .whiteNoiseMap(whiteNoiseMap)
            .threads(threads)
            .build();
    output.print(output.withProgress(new CompareJob(settings)::run));
  }
}
