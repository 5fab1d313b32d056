package org.congruo.analysis;

import java.nio.file.Path;

/**
 * An input file other than a cloud: a sidecar, a list of tiles, polygons or a profile.
 *
 * @param relativeFile its path relative to the result folder, with forward slashes
 * @param sha256 of its bytes, in hexadecimal
 */
public record OtherInput(Path file, String relativeFile, String sha256) {}
