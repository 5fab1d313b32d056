package org.congruo.core.deformation.patching;

import org.congruo.core.deformation.Reason;
import org.jspecify.annotations.Nullable;

/**
 * A patch as the reference epoch gives it.
 *
 * @param flaw why no later epoch can be tested here, if none can
 */
record ReferencePatch(Prism prism, int[] points, @Nullable Reason flaw) {}
