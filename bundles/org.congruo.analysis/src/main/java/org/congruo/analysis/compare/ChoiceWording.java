package org.congruo.analysis.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.core.Fact;
import org.congruo.core.work.Numbers;

/** Formats the settings of a comparison as text. */
record ChoiceWording(CompareSummary.Choices chosen) {
  List<Fact> facts() {
    List<Fact> facts =
        new ArrayList<>(
            List.of(
                new Fact(
                    "Patch size", Numbers.significant(chosen.cell(), 6) + " m" + origin("cell")),
                new Fact(
                    "Maximum distance",
                    chosen.chosenFromData().contains("maxDistance")
                        ? "no limit"
                        : Numbers.significant(chosen.maxDistance(), 6) + " m"),
                new Fact(
                    "Classes",
                    chosen.classes().isEmpty()
                        ? "all but vegetation, water and noise"
                        : chosen.classes().stream()
                            .map(String::valueOf)
                            .collect(Collectors.joining(", "))),
                new Fact(
                    "Test",
                    chosen.test().keyword()
                        + ", alpha "
                        + Numbers.significant(chosen.alpha(), 6)
                        + ", correction "
                        + chosen.correction().keyword()),
                new Fact(
                    "Registration sigma",
                    chosen.registrationSigma() == 0
                        ? (chosen.stable() != null
                            ? "0, beside the alignment's own uncertainty"
                            : "0: the epochs are assumed to be aligned, but for any uncertainty from geo-referencing")
                        : Numbers.length(chosen.registrationSigma()))));
    chosen.matrices().forEach(matrix -> facts.add(new Fact("Placed by", nameOf(matrix.file()))));
    Stream.ofNullable(chosen.patches())
        .forEach(file -> facts.add(new Fact("Own patches", nameOf(file))));
    Stream.ofNullable(chosen.area())
        .forEach(file -> facts.add(new Fact("Area of interest", nameOf(file))));
    Stream.ofNullable(chosen.exclude())
        .forEach(file -> facts.add(new Fact("Left out", nameOf(file))));
    Stream.ofNullable(chosen.bare())
        .forEach(file -> facts.add(new Fact("Bare ground", nameOf(file))));
    if (chosen.keepVegetation()) {
      facts.add(new Fact("Vegetation", "kept, where the scans have no classes"));
    }
    Path stable = chosen.stable();
    if (chosen.stableOutside() && stable != null) {
      facts.add(new Fact("Stable", "all but the polygons of " + nameOf(stable)));
    }
    return facts;
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }

  private String origin(String setting) {
    return chosen.chosenFromData().contains(setting) ? " (chosen from the data)" : "";
  }
}
