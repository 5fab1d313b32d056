/**
 * Writes results as GeoPackages, CSV tables and GeoTIFFs, and reads a comparison again. Start at
 * {@link org.congruo.io.layer.LayerGeoPackage}.
 *
 * <p>The names and order of the columns are a public interface, and must stay stable.
 */
package org.congruo.io.layer;
