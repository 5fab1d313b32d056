package org.congruo.render.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.junit.jupiter.api.Test;

class SpaceTest {
  private static final Vector3 MIDDLE = Scene.ORIGIN.plus(new Vector3(10, 10, 0));

  /** Returns a scan of a 20 m square of level ground, with a bowl of 3 m radius in its middle. */
  private static ScanPoints ground(int count) {
    SplittableRandom random = new SplittableRandom(1);
    CloudSample sample = new CloudSample(count);
    sample.accept(
        PointCloud.of(
            Stream.generate(
                    () -> new Vector3(random.nextDouble(-10, 10), random.nextDouble(-10, 10), 0))
                .map(
                    lever ->
                        MIDDLE
                            .plus(lever)
                            .plus(Vector3.UP.times(Math.min(0, lever.dot(lever) / 9 - 1))))
                .limit(count)
                .toList()));
    return sample.sorted().orElseThrow();
  }

  private static List<MapScene.Stacked> stack(MapLayer layer) {
    return List.of(new MapScene.Stacked("", layer, 1));
  }

  private static PatchLayer patchesOf(Scene scene) {
    return new PatchLayer(scene.layer().rows(), ColourScale.of(scene.layer()));
  }

  private static int greenAt(MapScene scene, Vector3 place) {
    return (int)
        Arrays.stream(
                scene
                    .bare(1)
                    .getRGB(
                        (int) scene.viewport().x(place.x()) - 5,
                        (int) scene.viewport().y(place.y()) - 5,
                        10,
                        10,
                        null,
                        0,
                        10))
            .map(argb -> argb >> 8 & 255)
            .average()
            .orElseThrow();
  }

  @Test
  void aClickInPerspectiveFindsThePatchAndThePlaceThatWereDrawnThere() {
    Scene scene = new Scene(2).floor(0, 0, 0, 10, 10, 0);
    ScanPoints scan = ground(200_000);
    MapLayer points =
        ResultPoints.of(scan, scene.layer().rows(), 2, true, Progress.NONE)
            .inColoursOf(patchesOf(scene));
    MapScene view =
        Perspective.fitting(Viewpoint.facing(150).turned(0, 40), scan.landmarks(), 800, 600)
            .scene(stack(points));
    Surface drawn = view.render(1, Detail.FULL).surface();

    for (int patch : new int[] {11, 18, 72, 88}) {
      Vector3 centre = scene.layer().rows().get(patch).patch().centre();
      double x = view.viewport().x(view.viewpoint().u(centre));
      double y = view.viewport().y(view.viewpoint().v(centre));
      assertThat(drawn.patchAt(x, y)).hasValue(patch);
      assertThat(drawn.placeAt(x, y, 0).orElseThrow().minus(centre).length()).isLessThan(0.25);
    }
  }

  @Test
  void aPlanShowsTheDeckAndNotTheSoffitThatSankWithIt() {
    Scene deck =
        new Scene(2)
            .floor(0, 0, 1, 10, 10, -0.015)
            .surface(new Vector3(0, 20, 0), Vector3.UP.times(-1), 10, 10, 0.016);
    PatchLayer patches = patchesOf(deck).faceOn();
    Surface drawn =
        MapScene.around(stack(patches), Viewpoint.ABOVE, patches.landmarks())
            .render(1, Detail.FULL)
            .surface();

    assertThat(Arrays.stream(drawn.patches()).max()).hasValue(99);
  }

  @Test
  void whatIsTwiceAsFarLooksHalfAsLarge() {
    Viewpoint side = Viewpoint.facing(180).seenFrom(MIDDLE, 30);

    assertThat(side.u(MIDDLE.plus(new Vector3(4, 30, 0))) - side.u(MIDDLE))
        .isCloseTo(2, within(1e-6));
  }

  @Test
  void aHollowIsDarkOnTheSideOfTheLight() {
    ScanPoints scan = ground(200_000);
    MapScene plan =
        MapScene.around(
            stack(patchesOf(new Scene(2).floor(0, 0, 0, 10, 10, 0)).faceOn().lit(scan, true)),
            Viewpoint.ABOVE,
            scan.landmarks());
    Vector3 towardsLight = new Vector3(-1.5, 1.5, 0);

    assertThat(greenAt(plan, MIDDLE.plus(towardsLight)))
        .isLessThan(greenAt(plan, MIDDLE.plus(towardsLight.times(4))) - 30);
    assertThat(greenAt(plan, MIDDLE.minus(towardsLight)))
        .isGreaterThan(greenAt(plan, MIDDLE.plus(towardsLight.times(4))));
  }

  @Test
  void aClippingBoxLeavesOnlyWhatIsInside() {
    ScanPoints scan = ground(50_000);
    MapScene plan =
        MapScene.around(
            stack(new CloudLayer(scan, CloudLayer.Shading.HEIGHT)),
            Viewpoint.ABOVE,
            scan.landmarks());
    Clip deep =
        Clip.NONE.within(
            Viewpoint.facing(180),
            MIDDLE.plus(new Vector3(-20, 0, -0.5)),
            MIDDLE.plus(new Vector3(20, 0, -2)));
    MapScene clipped = new MapScene(plan.layers(), plan.viewpoint(), plan.viewport(), 0, deep);

    assertThat(greenAt(clipped, MIDDLE)).isPositive();
    assertThat(greenAt(clipped, MIDDLE.plus(Vector3.EAST.times(5)))).isZero();
  }

  @Test
  void aCoarseLevelOfDetailCoversAllOfTheScan() {
    ScanPoints scan = ground(200_000);
    int few = scan.levelOfAtMost(5000).points();

    assertThat(few).isBetween(2000, 5000);
    assertThat(
            IntStream.range(0, few)
                .mapToObj(scan::point)
                .map(point -> List.of(Math.floor(point.x()), Math.floor(point.y())))
                .distinct())
        .hasSize(400);
  }

  @Test
  void untestableGroundHidesABackdropAndStillGroundShowsIt() {
    Scene scene = new Scene(10).floor(0, 0, 0, 1, 1, 0).floor(10, 0, 0, 1, 1, Double.NaN);
    PatchLayer layer = patchesOf(scene).faceOn().overBackdrop();
    BufferedImage image = MapScene.around(stack(layer), Viewpoint.ABOVE, layer.landmarks()).bare(1);

    assertThat(image.getRGB(250, 250) >>> 24).isLessThan(128);
    assertThat(Arrays.stream(image.getRGB(740, 240, 20, 20, null, 0, 20)).distinct())
        .containsExactlyInAnyOrder(0xFFFFFFFF, 0xFF000000 | ColourScale.HATCH_GREY);
  }

  @Test
  void aStyleChangesTheColourAndTheWidthOfALine() {
    ShapeLayer line =
        new ShapeLayer(
            List.of(
                new ShapeLayer.Shape(
                    ShapeLayer.Kind.LINE, List.of(List.of(Scene.ORIGIN, MIDDLE)), 0x00FF00, "", 0)),
            List.of(new MapLayer.Swatch("Track", 0x00FF00)));
    ToLongFunction<LayerStyle> blue =
        style ->
            Arrays.stream(
                    MapScene.around(stack(line.styled(style)), Viewpoint.ABOVE, line.landmarks())
                        .bare(1)
                        .getRGB(0, 500, 1000, 1, null, 0, 1000))
                .filter(argb -> argb == 0xFF0000FF)
                .count();

    assertThat(blue.applyAsLong(LayerStyle.USUAL)).isZero();
    assertThat(blue.applyAsLong(new LayerStyle(0x0000FF, 4, null, null))).isBetween(7L, 9L);
  }
}
