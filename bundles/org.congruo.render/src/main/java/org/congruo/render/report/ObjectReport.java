package org.congruo.render.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.work.Numbers;

/** Describes the objects that appeared, disappeared or moved. */
public final class ObjectReport {
  private static final int MAX_LISTED = 20;

  private ObjectReport() {}

  /** Returns a phrase such as "2 objects appeared, 1 was moved"; empty if there are no objects. */
  public static String counts(List<ChangedObject> objects) {
    long[] counts = {
      objects.stream()
          .filter(one -> one.partner() == 0 && one.kind() == ChangedObject.Kind.APPEARED)
          .count(),
      objects.stream()
          .filter(one -> one.partner() == 0 && one.kind() == ChangedObject.Kind.DISAPPEARED)
          .count(),
      objects.stream().filter(one -> one.partner() > one.number()).count()
    };
    List<String> verbs =
        List.of("appeared", "disappeared", counts[2] == 1 ? "was moved" : "were moved");
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0) {
        parts.add(
            Numbers.count(counts[i])
                + (!parts.isEmpty() ? " " : counts[i] == 1 ? " object " : " objects ")
                + verbs.get(i));
      }
    }
    return String.join(", ", parts);
  }

  /** Describes the largest of one epoch's objects. */
  static String largest(List<ChangedObject> objects) {
    ChangedObject largest = objects.get(0);
    return "O1 has "
        + volumeOf(largest)
        + " m³ and "
        + fate(largest, objects)
        + ", at "
        + Numbers.point(largest.centre());
  }

  /** Returns a table of one epoch's 20 largest objects. */
  public static Table tableOf(String title, List<ChangedObject> objects) {
    return new Table(
        title,
        table(objects, MAX_LISTED),
        "Objects are not counted in the movement or its volumes."
            + (objects.size() > MAX_LISTED
                ? " These are the "
                    + MAX_LISTED
                    + " largest of "
                    + Numbers.count(objects.size())
                    + "; objects.csv has all."
                : ""));
  }

  /** Returns a table of up to {@code most} objects of one epoch, with a header row. */
  public static List<List<String>> table(List<ChangedObject> objects, int most) {
    return Stream.concat(
            Stream.of(
                List.of(
                    "Object",
                    "What happened",
                    "Length × width × height (m)",
                    "Volume (m³)",
                    "Bounds (m³)",
                    "Centre")),
            objects.stream()
                .limit(most)
                .map(
                    one ->
                        List.of(
                            "O" + one.number(),
                            fate(one, objects),
                            Stream.of(one.length(), one.width(), one.height())
                                .map(size -> Numbers.fixed(size, 2))
                                .collect(Collectors.joining(" × ")),
                            volumeOf(one),
                            Numbers.significant(one.leastVolume(), 3)
                                + " to "
                                + Numbers.significant(one.greatestVolume(), 3),
                            Numbers.point(one.centre()))))
        .toList();
  }

  private static String fate(ChangedObject object, List<ChangedObject> all) {
    return all.stream()
        .filter(other -> other.number() == object.partner())
        .findFirst()
        .map(
            other ->
                "was moved by "
                    + Numbers.length(other.centre().minus(object.centre()).length())
                    + (object.kind() == ChangedObject.Kind.APPEARED ? " from O" : " to O")
                    + other.number())
        .orElse(object.kind().keyword());
  }

  private static String volumeOf(ChangedObject object) {
    return Numbers.withSigma(object.volume().value(), object.volume().sigma());
  }
}
