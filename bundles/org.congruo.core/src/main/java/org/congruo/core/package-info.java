/**
 * The values that every job shares: points, boxes, progress, warnings and the choices of a model.
 * Start at {@link org.congruo.core.Vector3}.
 *
 * <p>This package is public API. It uses no other package of Congruo.
 */
package org.congruo.core;
