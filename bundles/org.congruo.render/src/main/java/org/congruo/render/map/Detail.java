package org.congruo.render.map;

import org.congruo.core.Progress;

/**
 * The rendering quality of a map.
 *
 * @param draft whether to render quickly, as during a drag: with fewer points and no network
 *     requests
 */
public record Detail(boolean draft, Progress progress) {
  public static final Detail DRAFT = new Detail(true, Progress.NONE);
  public static final Detail FULL = new Detail(false, Progress.NONE);
}
