/**
 * Reads GeoTIFFs and other images for display, with their geo-referencing. Start at {@link
 * org.congruo.io.picture.GeoTiff}.
 */
package org.congruo.io.picture;
