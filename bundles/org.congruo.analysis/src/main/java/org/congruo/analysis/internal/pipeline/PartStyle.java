package org.congruo.analysis.internal.pipeline;

import java.util.List;
import org.congruo.core.Notice;
import org.congruo.core.SpatialReference;
import org.congruo.core.deformation.Campaign;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.comparison.BinnedPValues;
import org.congruo.io.layer.LayerGeoPackage;
import org.jspecify.annotations.Nullable;

/**
 * What the files of all parts have in common.
 *
 * @param size the patches that a part holds at most
 * @param layer a template of the result layer, without rows
 * @param campaign the epochs' times, without regions and series
 * @param trends the velocity p-values of all blocks, for the multiple-testing correction; empty for
 *     a single block
 */
public record PartStyle(
    int size,
    DeformationLayer layer,
    @Nullable SpatialReference crs,
    Campaign campaign,
    BinnedPValues trends,
    List<Notice> warnings,
    LayerGeoPackage.Legends legends) {}
