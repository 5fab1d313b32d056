package org.congruo.render.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.congruo.core.Vector3;
import org.junit.jupiter.api.Test;

class ViewFinderTest {
  @Test
  void aGroundSurveyWithAFewSteepPatchesIsOnePlan() {
    Scene scene = new Scene(1).floor(0, 0, 0, 60, 60, 0).floor(5, 5, 3, 4, 4, Double.NaN);
    for (int i = 0; i < 12; i++) {
      scene.surface(new Vector3(5 * i, 4 * i, 0), Scene.horizontal(30 * i), 1, 1, 0.2);
    }
    List<FaceOnView> views = scene.views();
    assertThat(views).extracting(FaceOnView::title).containsExactly("Plan");
    assertThat(views.get(0).rows()).hasSameSizeAs(scene.layer().rows());
  }

  @Test
  void aWallIsSeenFromItsNormalsSideAndNotMirrored() {
    FaceOnView view =
        new Scene(0.25).surface(Vector3.ZERO, Vector3.EAST, 20, 10, 0.004).views().get(0);
    assertThat(view.title()).isEqualTo("Elevation looking west (270°)");
    assertThat(view.positiveDirection()).isEqualTo("towards the viewer");
    assertThat(view.viewpoint().right().dot(Vector3.NORTH)).isEqualTo(1);
  }

  @Test
  void wallsAtAnyAzimuthKeepTheirTrueLength() {
    List<FaceOnView> views =
        new Scene(1)
            .surface(Vector3.ZERO, Scene.horizontal(37), 30, 8, 0)
            .surface(Vector3.ZERO, Scene.horizontal(217), 20, 8, 0)
            .views();
    assertThat(views).hasSize(2);
    assertThat(views.get(0).extent().width()).isCloseTo(30, within(1e-6));
    assertThat(views.get(1).extent().width()).isCloseTo(20, within(1e-6));
  }

  @Test
  void aSoffitGetsItsOwnViewWhicheverWayItPoints() {
    Scene up = new Scene(1).floor(0, 0, 5, 20, 8, -0.002).floor(0, 0, 4, 18, 8, -0.002);
    assertThat(up.views())
        .extracting(FaceOnView::title)
        .containsExactly("Plan", "Plan, lower layer 1");
    Scene down =
        new Scene(1)
            .floor(0, 0, 5, 20, 8, -0.002)
            .surface(new Vector3(0, 8, 4), Vector3.UP.times(-1), 18, 8, 0.002);
    assertThat(down.views())
        .extracting(FaceOnView::positiveDirection)
        .containsExactly("up", "down");
  }

  @Test
  void theViewThatMovedComesFirst() {
    Scene scene =
        new Scene(1).floor(0, 0, 0, 20, 10, 0).surface(Vector3.ZERO, Vector3.EAST, 10, 8, 0.004);
    assertThat(scene.views().get(0).title()).startsWith("Elevation");
  }

  @Test
  void oneSignificantPatchUnderAnotherGetsAViewButNoPanel() {
    Scene scene = new Scene(1).floor(0, 0, 5, 30, 30, 0.009).floor(3, 3, 0, 1, 1, -0.002);
    List<FaceOnView> views = scene.views();
    assertThat(views).hasSize(2);
    assertThat(MapNotes.omissions(views, SheetLayout.choose(views)))
        .singleElement()
        .asString()
        .contains("1 patch, 1 significant");
  }

  @Test
  void aSmallUnmovedWallIsLeftOffTheSheetAndMentioned() {
    List<FaceOnView> views =
        new Scene(1)
            .floor(0, 0, 0, 60, 60, 0)
            .surface(Vector3.ZERO, Vector3.EAST, 12, 6, 0)
            .views();
    assertThat(MapNotes.omissions(views, SheetLayout.choose(views)))
        .singleElement()
        .asString()
        .contains("1 smaller view with 72 patches, none significant");
  }

  @Test
  void aStrayPatchDoesNotShrinkTheMapAndIsMentioned() {
    List<FaceOnView> views =
        new Scene(1).floor(0, 0, 0, 10, 10, 0).floor(4000, 0, 0, 1, 1, 0.1).views();
    assertThat(views.get(0).extent().width()).isEqualTo(10);
    assertThat(MapNotes.omissions(views, views))
        .containsExactly("Far outside the frame: 1 patch, 1 significant.");
  }

  @Test
  void aRoughCliffIsOnePicture() {
    Random random = new Random(1);
    Scene cliff = new Scene(0.4);
    for (int block = 0; block < 1200; block++) {
      cliff.surface(
          new Vector3(
              0.4 * (block % 60), 0.3 * random.nextGaussian(), 0.4 * Math.floor(block / 60.0)),
          new Vector3(0.7 * random.nextGaussian(), -1, 0.7 * random.nextGaussian()).unit(),
          1,
          1,
          0);
    }

    assertThat(cliff.views())
        .singleElement()
        .satisfies(view -> assertThat(view.title()).startsWith("Elevation looking north"));
  }
}
