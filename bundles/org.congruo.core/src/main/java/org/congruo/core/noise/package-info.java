/**
 * The covariance of time-correlated scanner noise, with products and solutions in linear time.
 * Start at {@link org.congruo.core.noise.ErrorCovariance}.
 *
 * <p>The subpackages describe the scanner's noise ({@code sensor}), recover the scan order ({@code
 * order}), and choose the noise model for two epochs ({@code model}).
 */
package org.congruo.core.noise;
