/**
 * Finds what came and what went between two epochs. Start at {@link
 * org.congruo.core.deformation.objects.ObjectSearch}.
 */
package org.congruo.core.deformation.objects;
