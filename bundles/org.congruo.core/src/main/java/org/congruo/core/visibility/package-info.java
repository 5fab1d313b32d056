/**
 * Occlusion and free-space tests from the beams of an epoch. Start at {@link
 * org.congruo.core.visibility.Beams}.
 */
package org.congruo.core.visibility;
