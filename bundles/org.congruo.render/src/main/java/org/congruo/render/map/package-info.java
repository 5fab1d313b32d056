/**
 * Draws maps from any side in Java2D, for the screen, for pictures and for paper. Start at {@link
 * org.congruo.render.map.MapScene}.
 *
 * <p>{@link org.congruo.render.map.ComparisonMaps} makes the finished maps of a comparison.
 */
package org.congruo.render.map;
