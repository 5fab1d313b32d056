package org.congruo.analysis.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.congruo.analysis.map.ResultStyle;
import org.congruo.analysis.project.Project;
import org.congruo.core.Vector3;
import org.congruo.io.output.ResultCache;
import org.congruo.render.map.CloudLayer;
import org.congruo.render.map.LayerStyle;
import org.congruo.render.map.Viewport;
import org.jspecify.annotations.Nullable;

/**
 * The saved state of a project's map. It lives in the cache, since losing it only resets the view.
 *
 * @param layers the topmost first
 * @param job the name of the job whose result is shown
 * @param result the folder of the comparison on the map
 */
public record ViewState(
    List<Layer> layers,
    @Nullable String job,
    @Nullable String result,
    @Nullable ResultStyle style,
    @Nullable Sight sight) {
  /** One entry of the layer list. The comparison's own layers have no files. */
  public record Layer(
      String name,
      List<String> files,
      boolean visible,
      double opacity,
      CloudLayer.@Nullable Shading shading,
      @Nullable LayerStyle style,
      @Nullable String attribution) {}

  /**
   * The map's camera.
   *
   * @param view the index of the result's predefined view, or -1 for a free camera
   * @param viewport the visible area; null if the camera shows the whole scene
   * @param focalDepth the depth, in metres, at which a perspective view has the map's scale; 0 for
   *     a parallel projection
   */
  public record Sight(
      Vector3 right,
      Vector3 up,
      Vector3 towardsViewer,
      int view,
      @Nullable Viewport viewport,
      double focalDepth) {}

  private static final String KEY = "view";

  public static Optional<ViewState> of(Project project) {
    return new ResultCache(project.cacheFolder()).get(() -> KEY, ViewState.class);
  }

  public void keepIn(Project project) {
    new ResultCache(project.cacheFolder()).put(() -> KEY, this);
  }

  /**
   * Returns a path for storage: relative if it is inside the project's folder, so that it survives
   * a move.
   */
  public static String kept(Path file, Project project) {
    return (file.startsWith(project.folder()) ? project.folder().relativize(file) : file)
        .toString();
  }
}
