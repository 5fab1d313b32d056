/**
 * Measures patches from their points. Start at {@link
 * org.congruo.core.deformation.measure.EpochPair}.
 */
package org.congruo.core.deformation.measure;
