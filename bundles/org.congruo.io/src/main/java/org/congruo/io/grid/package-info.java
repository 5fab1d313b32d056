/** Grids of geoid heights and datum shifts. Start at {@link org.congruo.io.grid.Grids}. */
package org.congruo.io.grid;
