package org.congruo.io.vector;

import org.congruo.core.deformation.Face;

/** A polygon in metres, with its name. */
public record NamedFace(String name, Face face) {}
