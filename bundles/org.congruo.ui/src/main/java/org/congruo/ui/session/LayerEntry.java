package org.congruo.ui.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.congruo.analysis.map.LayerLoader;
import org.congruo.analysis.map.LoadedLayer;
import org.congruo.analysis.session.MapFiles;
import org.congruo.core.Progress;
import org.congruo.render.map.BasemapLayer;
import org.congruo.render.map.CloudLayer;
import org.congruo.render.map.LayerStyle;
import org.congruo.render.map.MapLayer;
import org.congruo.render.map.PictureLayer;
import org.congruo.render.map.ShapeLayer;

/** One entry of the layer list. The opacity runs from 0 to 1. */
public record LayerEntry(
    String name,
    Content content,
    boolean visible,
    double opacity,
    LayerStyle style,
    String attribution) {
  LayerEntry(String name, Content content, boolean visible) {
    this(name, content, visible, 1, LayerStyle.USUAL, "");
  }

  /** What an entry draws. */
  public sealed interface Content {}

  /** The patches of the comparison on the map. */
  public record Patches() implements Content {}

  /** The outlines of the moved regions of the comparison on the map. */
  public record Outlines() implements Content {}

  /** The events of the monitoring series on the map. */
  public record Events() implements Content {}

  /** The corridor axis of the comparison on the map. */
  public record Axis() implements Content {}

  /** The objects that appeared or disappeared in the comparison on the map. */
  public record Things() implements Content {}

  /**
   * A layer that was read from files. Calling {@code source} reloads the layer, for example after
   * the map's coordinate system has changed.
   */
  public record Loaded(
      MapLayer layer, List<Path> files, BiFunction<LayerLoader, Progress, LoadedLayer> source)
      implements Content {}

  public Optional<CloudLayer> scan() {
    return content instanceof Loaded loaded && loaded.layer() instanceof CloudLayer cloud
        ? Optional.of(cloud)
        : Optional.empty();
  }

  public LayerEntry shown(boolean wanted, double share) {
    return new LayerEntry(name, content, wanted, share, style, attribution);
  }

  public LayerEntry styled(LayerStyle other, String credit) {
    return new LayerEntry(name, content, visible, opacity, other, credit);
  }

  /** Returns whether it is a photograph or a basemap. */
  public boolean isBackdrop() {
    return content instanceof Loaded loaded
        && (loaded.layer() instanceof BasemapLayer
            || (loaded.layer() instanceof PictureLayer picture && picture.legend().isEmpty()));
  }

  /**
   * Returns the colour of a vector layer's shapes; empty if the layer has no single colour that the
   * user may change.
   */
  Optional<Integer> ownColour() {
    return content instanceof Loaded loaded
            && loaded.layer() instanceof ShapeLayer shapes
            && shapes.own() >= 0
        ? Optional.of(Objects.requireNonNullElse(style.rgb(), shapes.own()))
        : Optional.empty();
  }

  public LayerEntry drawing(MapLayer other) {
    Loaded loaded = (Loaded) content;
    return new LayerEntry(
        name,
        new Loaded(other, loaded.files(), loaded.source()),
        visible,
        opacity,
        style,
        attribution);
  }

  /**
   * Returns the default stacking rank, with 0 on top. From top to bottom, the order is vector
   * layers, results, scans, orthophotos and basemaps.
   */
  int rank() {
    if (content instanceof Loaded loaded) {
      return loaded.layer() instanceof BasemapLayer
          ? 5
          : loaded.layer() instanceof PictureLayer picture
              ? (picture.differences().length > 0 ? 2 : 4)
              : scan().isPresent() && loaded.files().stream().noneMatch(MapFiles::isLeftOut)
                  ? 3
                  : scan().isPresent() ? 1 : 0;
    }
    return content instanceof Patches ? 2 : 1;
  }
}
