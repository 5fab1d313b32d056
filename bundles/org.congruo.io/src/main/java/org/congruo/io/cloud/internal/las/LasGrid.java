package org.congruo.io.cloud.internal.las;

import org.congruo.core.Vector3;

/**
 * The whole numbers that a LAS file stores: a coordinate is one times the scale, plus the offset.
 */
public record LasGrid(Vector3 scale, Vector3 offset) {}
