/**
 * Draws plans, elevations and 3-D views in Java2D, for the screen, for images and for print. Start
 * at {@link org.congruo.render.map.MapScene}.
 *
 * <p>{@link org.congruo.render.map.ComparisonMaps} builds the maps of a comparison.
 */
package org.congruo.render.map;
