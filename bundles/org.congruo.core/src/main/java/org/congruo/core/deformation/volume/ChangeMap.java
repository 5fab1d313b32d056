package org.congruo.core.deformation.volume;

import java.util.BitSet;
import org.congruo.core.voxel.SquareGrid;

/**
 * The height differences over a site, at a resolution suitable for a map image.
 *
 * @param values in metres; NaN where nothing is known
 * @param seen the blocks observed in both surfaces; other values were interpolated
 */
public record ChangeMap(SquareGrid grid, float[] values, BitSet seen, BitSet significant) {}
