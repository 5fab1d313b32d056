package org.congruo.io.cloud;

import java.util.List;
import java.util.Map;
import org.congruo.core.Bounds;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.cloud.Span;
import org.congruo.io.crs.MetricFrame;
import org.jspecify.annotations.Nullable;

/**
 * Summary of a point cloud file, collected while it was read.
 *
 * @param points the number of points that were kept
 * @param skipped the number of points without valid coordinates, or flagged as withheld
 * @param bounds in metres; null if no point was kept
 * @param resolution the step to which the file rounded its coordinates, in metres, or 0
 * @param time null if the file has no times, or all are the same
 * @param intensity null if the file has no intensities, or all are the same
 * @param classes the number of points in each class, kept or not
 * @param stations the scanner positions, if the file gives them; a point's source ID is an index
 *     into this list
 * @param form whether the file is a scan, a raster or a mesh, with its pixel grid or triangles in
 *     metres
 */
public record CloudFacts(
    String format,
    long points,
    long skipped,
    @Nullable Bounds bounds,
    MetricFrame frame,
    double resolution,
    @Nullable Span time,
    @Nullable Span intensity,
    Map<Integer, Long> classes,
    List<Vector3> stations,
    List<Notice> warnings,
    EpochForm form) {}
