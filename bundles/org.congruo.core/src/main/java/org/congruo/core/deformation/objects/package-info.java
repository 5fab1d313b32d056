/**
 * Finds objects that appeared or disappeared between two epochs. Start at {@link
 * org.congruo.core.deformation.objects.ObjectSearch}.
 */
package org.congruo.core.deformation.objects;
