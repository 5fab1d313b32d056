package org.congruo.analysis;

import java.nio.file.Path;

/**
 * A file that a job read beside its clouds: a sidecar, a list of tiles, polygons or a profile.
 *
 * @param relativeFile the way to it from the result folder, with forward slashes
 * @param sha256 of its bytes, in hexadecimal
 */
public record OtherInput(Path file, String relativeFile, String sha256) {}
