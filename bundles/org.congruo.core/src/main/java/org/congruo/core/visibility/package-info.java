/**
 * What the beams of an epoch prove of the space that they crossed. Start at {@link
 * org.congruo.core.visibility.Beams}.
 */
package org.congruo.core.visibility;
