package org.congruo.render.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.PatchResult;
import org.junit.jupiter.api.Test;

class MapPanelTest {
  private static int rgbAt(BufferedImage panel, double x, double y) {
    return panel.getRGB(MapPanel.LEFT + (int) x, MapPanel.TOP + (int) y) & 0xFFFFFF;
  }

  private static BufferedImage render(FaceOnView view, ColourScale scale, Viewport viewport) {
    return new MapScene(
            List.of(new MapScene.Stacked("", new PatchLayer(view.rows(), scale).faceOn(), 1)),
            view.viewpoint(),
            viewport,
            0)
        .render(1, Detail.FULL)
        .image();
  }

  private static int rgbOf(ColourScale scale, PatchResult row) {
    return scale.entries().get(scale.indexOf(row)).rgb();
  }

  @Test
  void centimetrePatchesAtUtmCoordinatesAreDrawnAndPickedInPlace() {
    Scene scene = new Scene(0.01);
    for (int i = 0; i < 400; i++) {
      scene.floor(0.01 * (i % 20), 0.01 * (i / 20), 0, 1, 1, 0.001 * (i % 7 - 3));
    }
    ColourScale scale = ColourScale.of(scene.layer());
    FaceOnView view = scene.views().get(0);
    Viewport viewport = view.fit(400, 400);
    BufferedImage panel = render(view, scale, viewport);
    Surface drawn =
        new MapScene(
                List.of(new MapScene.Stacked("", new PatchLayer(view.rows(), scale), 1)),
                view.viewpoint(),
                viewport,
                0)
            .render(2, Detail.FULL)
            .surface();
    for (PatchResult row : view.rows()) {
      double x = viewport.x(row.patch().centre().x());
      double y = viewport.y(row.patch().centre().y());
      assertThat(rgbAt(panel, x, y)).isEqualTo(rgbOf(scale, row));
      assertThat(drawn.patchAt(x, y)).hasValue(view.rows().indexOf(row));
    }
    assertThat(drawn.patchAt(1, 1)).isEmpty();
  }

  @Test
  void aSignificantPatchShowsThroughWhatLiesOverIt() {
    Scene scene =
        new Scene(1)
            .floor(4, 4, 0, 1, 1, -0.01)
            .floor(0, 0, 2, 9, 9, 0)
            .floor(4, 4, 5, 1, 1, Double.NaN);
    ColourScale scale = ColourScale.of(scene.layer());
    FaceOnView view = scene.views().get(0);
    assertThat(rgbAt(render(view, scale, view.fit(300, 300)), 150, 150))
        .isEqualTo(rgbOf(scale, scene.layer().rows().get(0)));
  }

  @Test
  void aSignificantPatchSmallerThanAPixelIsStillDrawn() {
    Scene scene = new Scene(1).floor(0, 0, 0, 400, 300, 0).floor(400, 150, 0, 1, 1, -0.01);
    ColourScale scale = ColourScale.of(scene.layer());
    FaceOnView view = scene.views().get(0);
    BufferedImage panel = render(view, scale, view.fit(100, 100));
    assertThat(panel.getRGB(MapPanel.LEFT, MapPanel.TOP, 100, 100, null, 0, 100))
        .contains(0xFF000000 | rgbOf(scale, scene.layer().rows().get(120_000)));
  }

  @Test
  void turningStartsFromWhereThePlanIsSeen() {
    Viewpoint oblique = Viewpoint.ABOVE.turned(0, -45);
    assertThat(oblique.right().minus(Vector3.EAST).length()).isLessThan(1e-9);
    assertThat(oblique.towardsViewer().minus(new Vector3(0, -1, 1).unit()).length())
        .isLessThan(1e-9);
  }

  @Test
  void zoomKeepsThePlaceUnderTheCursor() {
    Viewport before = new Viewport(552_000, 5_804_000, 20, 800, 600);
    Viewport after = before.zoomed(3, 100, 50);
    assertThat(after.scale()).isEqualTo(60);
    assertThat(after.x(before.u(100))).isCloseTo(100, within(1e-6));
    assertThat(after.y(before.v(50))).isCloseTo(50, within(1e-6));
  }

  @Test
  void aSheetOfOnlyUntestablePatchesIsHatched() {
    DeformationLayer layer = new Scene(1).floor(0, 0, 0, 1, 1, Double.NaN).layer();
    BufferedImage sheet =
        new ComparisonMaps(layer, 1, null, ColourScale.of(layer)).sheet("").image(1);
    assertThat(sheet.getWidth()).isEqualTo(1600);
    assertThat(Arrays.stream(sheet.getRGB(600, 500, 30, 30, null, 0, 30)).distinct()).hasSize(2);
  }
}
