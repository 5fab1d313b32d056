/**
 * Measures patches from their points. Start at {@link org.congruo.core.deformation.measure.Tile},
 * which is a value: measuring it reads nothing else, and may happen anywhere.
 */
package org.congruo.core.deformation.measure;
