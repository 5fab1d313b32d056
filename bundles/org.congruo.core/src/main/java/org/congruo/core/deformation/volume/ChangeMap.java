package org.congruo.core.deformation.volume;

import java.util.BitSet;
import org.congruo.core.voxel.SquareGrid;

/**
 * The differences of a site, coarse enough for a picture.
 *
 * @param values in metres; NaN where nothing is known
 * @param seen the blocks observed in both surfaces; other values were interpolated
 */
public record ChangeMap(SquareGrid grid, float[] values, BitSet seen, BitSet significant) {}
