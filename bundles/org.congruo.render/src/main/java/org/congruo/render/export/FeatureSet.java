package org.congruo.render.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.congruo.core.Fact;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.style.LegendEntry;
import org.congruo.core.work.Numbers;
import org.congruo.render.map.PatchLayer;
import org.congruo.render.map.Sense;
import org.congruo.render.map.ShapeLayer;

/** Shapes exported as one layer. */
public record FeatureSet(String name, List<ShapeLayer.Shape> shapes) {
  /**
   * Groups the patches that match a predicate by legend class, and returns one feature set per
   * non-empty class.
   */
  public static List<FeatureSet> ofPatches(
      PatchLayer layer, String perTime, Predicate<PatchResult> wanted) {
    List<LegendEntry> classes = layer.classes();
    Map<Integer, List<ShapeLayer.Shape>> byClass = new TreeMap<>();
    for (int i = 0; i < layer.rows().size(); i++) {
      PatchResult row = layer.rows().get(i);
      if (wanted.test(row)) {
        byClass
            .computeIfAbsent(layer.classNumberOf(i), unused -> new ArrayList<>())
            .add(
                new ShapeLayer.Shape(
                    ShapeLayer.Kind.POLYGON,
                    row.patch().face().rings(),
                    layer.classOf(i).rgb(),
                    "",
                    0,
                    factsOf(row, perTime)));
      }
    }
    return byClass.entrySet().stream()
        .map(one -> new FeatureSet(classes.get(one.getKey()).label(), one.getValue()))
        .toList();
  }

  private static List<Fact> factsOf(PatchResult row, String perTime) {
    Measurement numbers = row.measurement();
    return numbers == null || !row.verdict().isSignificant()
        ? List.of()
        : List.of(
            new Fact(
                "Distance",
                Numbers.lengthWithSigma(Math.abs(numbers.distance()), numbers.sigma())
                    + perTime
                    + " "
                    + Sense.of(row.patch().normal()).word(numbers.distance())),
            new Fact("Level of detection", Numbers.length(numbers.lod()) + perTime));
  }
}
