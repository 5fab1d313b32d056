package org.congruo.render.map;

import org.congruo.core.Progress;

/**
 * How well a map is drawn.
 *
 * @param draft whether it must be quick, as while it is dragged: with fewer points, and with
 *     nothing from the network
 */
public record Detail(boolean draft, Progress progress) {
  public static final Detail DRAFT = new Detail(true, Progress.NONE);
  public static final Detail FULL = new Detail(false, Progress.NONE);
}
