package org.congruo.core.deformation.objects;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.Estimate;
import org.junit.jupiter.api.Test;

class ObjectListTest {
  private static final ChangedObject.Kind NEW = ChangedObject.Kind.APPEARED;
  private static final ChangedObject.Kind GONE = ChangedObject.Kind.DISAPPEARED;

  @Test
  void sizesMayDifferByThreeCentimetresOrByTheirDoubtUpToATenth() {
    assertThat(partners(box(NEW, 0, 4, 16, 0.001), box(GONE, 9, 4.02, 16, 0.001)))
        .containsExactly(2, 1);
    assertThat(partners(box(NEW, 0, 4, 16, 0.001), box(GONE, 9, 4.3, 16, 0.001))).containsOnly(0);
    assertThat(partners(box(NEW, 0, 4, 16, 8), box(GONE, 9, 4.3, 16, 8))).containsExactly(2, 1);
    assertThat(partners(box(NEW, 0, 4, 16, 8), box(GONE, 9, 5, 16, 8))).containsOnly(0);
  }

  @Test
  void partnersAreOfOppositeKindsAndOfOneVolume() {
    assertThat(partners(box(NEW, 0, 4, 16, 1), box(NEW, 9, 4, 16, 1))).containsOnly(0);
    assertThat(partners(box(NEW, 0, 4, 16, 1), box(GONE, 9, 4, 8, 1))).containsOnly(0);
  }

  @Test
  void ofTwoLikeObjectsOnlyTheNearerOneMoved() {
    assertThat(partners(box(NEW, 0, 4, 16.2, 1), box(GONE, 20, 4, 16.1, 1), box(GONE, 9, 4, 16, 1)))
        .containsExactly(3, 0, 1);
  }

  @Test
  void piecesJoinIfTheyAreOfOneKindAndMeetAcrossABorder() {
    ChangedObject first = box(NEW, 0, 4, 16, 1);

    assertThat(ObjectList.of(List.of(List.of(first), List.of(box(NEW, 1.9, 4, 8, 1)))))
        .extracting(one -> one.volume().value())
        .containsExactly(24.0);
    assertThat(ObjectList.of(List.of(List.of(first, box(NEW, 1.9, 4, 8, 1))))).hasSize(2);
    assertThat(ObjectList.of(List.of(List.of(first), List.of(box(GONE, 1.9, 4, 8, 1))))).hasSize(2);
    assertThat(ObjectList.of(List.of(List.of(first), List.of(box(NEW, 2.5, 4, 8, 1))))).hasSize(2);
  }

  private static List<Integer> partners(ChangedObject... objects) {
    return ObjectList.of(List.of(List.of(objects))).stream().map(ChangedObject::partner).toList();
  }

  /**
   * Returns a box 2 m wide and 2 m high. It is oblique to the axes, so that the axis-aligned
   * envelopes of two boxes can overlap while the boxes do not.
   */
  private static ChangedObject box(
      ChangedObject.Kind kind, double aside, double length, double volume, double sigma) {
    Rectangle plan =
        new Rectangle(
            Vector3.ZERO,
            new Vector3(0.6, 0.8, 0),
            new Span(0, length),
            new Span(aside, aside + 2));
    return new ChangedObject(
        0,
        0,
        kind,
        plan.place(length / 2, aside + 1, 1),
        100,
        new Estimate(volume, sigma),
        0,
        0,
        length,
        2,
        2,
        plan.at(0),
        0);
  }
}
