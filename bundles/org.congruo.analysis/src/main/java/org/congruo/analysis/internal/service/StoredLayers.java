package org.congruo.analysis.internal.service;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.analysis.map.ResultStyle;
import org.congruo.analysis.map.StyledResult;
import org.congruo.analysis.service.LayerService;
import org.congruo.core.Bounds;
import org.congruo.core.SpatialReference;
import org.congruo.core.deformation.PatchResult;
import org.congruo.render.map.MapScene;
import org.congruo.render.map.Viewpoint;
import org.congruo.render.map.Viewport;

/** The {@link LayerService} that the bundle registers. */
public final class StoredLayers implements LayerService {
  @Override
  public List<Layer> open(Path result) {
    StoredResult stored = StoredResult.open(result);
    ResultStyle usual = ResultStyle.of(stored.layer());
    Stream<ResultStyle> others =
        Stream.of(ResultStyle.Quantity.VELOCITY, ResultStyle.Quantity.DETECTABLE)
            .skip(stored.campaign().series().isEmpty() ? 1 : 0)
            .map(
                quantity ->
                    new ResultStyle(
                        usual.epoch(), quantity, usual.alpha(), usual.correction(), null));
    return Stream.concat(IntStream.rangeClosed(1, usual.epoch()).mapToObj(usual::inEpoch), others)
        .<Layer>map(style -> new Styled(StyledResult.of(stored, style)))
        .toList();
  }

  private record Styled(StyledResult result) implements Layer {
    @Override
    public String name() {
      return result.title();
    }

    @Override
    public Optional<SpatialReference> crs() {
      return Optional.ofNullable(result.stored().crs());
    }

    @Override
    public Bounds bounds() {
      return patches().stream()
          .map(row -> Bounds.of(row.patch().outline()))
          .reduce(Bounds::union)
          .orElseThrow();
    }

    @Override
    public List<LegendItem> legend() {
      return result.scale().entries().stream()
          .map(entry -> new LegendItem(entry.label(), entry.rgb(), entry.hatched()))
          .toList();
    }

    @Override
    public List<PatchResult> patches() {
      return result.rows();
    }

    @Override
    public BufferedImage render(
        double west, double north, double metresPerPixel, int width, int height) {
      Viewport port =
          new Viewport(
              west + width * metresPerPixel / 2,
              north - height * metresPerPixel / 2,
              1 / metresPerPixel,
              width,
              height);
      return new MapScene(
              List.of(new MapScene.Stacked(name(), result.patches().faceOn(), 1)),
              Viewpoint.ABOVE,
              port,
              0)
          .bare(1);
    }
  }
}
