/**
 * Divides the reference epoch into patches and gives each its positive side. Start at {@link
 * org.congruo.core.deformation.patching.PatchLayout}. No later epoch is looked at here.
 */
package org.congruo.core.deformation.patching;
