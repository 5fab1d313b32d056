/**
 * User-drawn polygons, and the 2-D frames in which they are processed. Start at {@link
 * org.congruo.core.deformation.zone.Zone}.
 */
package org.congruo.core.deformation.zone;
