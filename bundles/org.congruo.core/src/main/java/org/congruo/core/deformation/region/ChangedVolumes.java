package org.congruo.core.deformation.region;

import java.util.List;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.VolumeTotals;

/** The regions of one later epoch, the largest volume first, and their totals. */
public record ChangedVolumes(List<Region> regions, VolumeTotals totals) {}
