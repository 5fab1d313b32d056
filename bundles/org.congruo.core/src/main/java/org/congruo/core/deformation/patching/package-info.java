/**
 * Divides the reference epoch into patches and orients their normals. Start at {@link
 * org.congruo.core.deformation.patching.PatchLayout}. No later epoch is looked at here.
 */
package org.congruo.core.deformation.patching;
