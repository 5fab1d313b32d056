package org.congruo.io.cloud.internal.las;

import org.congruo.core.Vector3;

/** The scale and offset of a LAS file: coordinate = stored integer * scale + offset. */
public record LasGrid(Vector3 scale, Vector3 offset) {}
