/**
 * Roads, railways and dykes: chainage and offset along their axis, and the movement by chainage.
 * Start at {@link org.congruo.core.deformation.corridor.Centreline}.
 */
package org.congruo.core.deformation.corridor;
