/**
 * Merges the patches that moved into regions, and measures their volumes. Start at {@link
 * org.congruo.core.deformation.region.Regions}.
 */
package org.congruo.core.deformation.region;
