/**
 * Basemaps in tiles of Web Mercator, from an MBTiles file or a server. Start at {@link
 * org.congruo.io.tiles.Basemap}.
 */
package org.congruo.io.tiles;
