package org.congruo.analysis.internal.convert;

import java.nio.file.Path;
import java.util.List;
import org.congruo.core.Notice;
import org.jspecify.annotations.Nullable;

/**
 * What {@code convert --json} prints.
 *
 * @param points the number of points written
 * @param crs the output file's coordinate system; null for a local frame
 * @param heightSystem the name of the height system; null if none is named
 */
public record ConvertSummary(
    String version,
    String answer,
    Path file,
    long points,
    @Nullable String crs,
    @Nullable String heightSystem,
    List<String> warnings,
    List<Notice> notices) {}
