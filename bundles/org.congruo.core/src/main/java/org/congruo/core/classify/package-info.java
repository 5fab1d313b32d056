/**
 * Tells vegetation and noise from solid surfaces, and the ground from what stands on it. Start at
 * {@link org.congruo.core.classify.SurfaceLabels}.
 */
package org.congruo.core.classify;
