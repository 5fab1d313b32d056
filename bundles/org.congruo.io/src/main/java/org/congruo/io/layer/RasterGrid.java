package org.congruo.io.layer;

/** Where a raster lies: its upper left corner and its pixel's edge, in metres. */
public record RasterGrid(double west, double north, double pixel, int width, int height) {}
