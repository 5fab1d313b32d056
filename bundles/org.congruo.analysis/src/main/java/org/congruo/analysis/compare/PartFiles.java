package org.congruo.analysis.compare;

import java.util.ArrayList;
import java.util.List;
import org.congruo.analysis.internal.pipeline.PartStyle;
import org.congruo.analysis.internal.pipeline.Pipeline;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.deformation.Campaign;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.comparison.BinnedPValues;
import org.congruo.core.work.Numbers;
import org.congruo.io.layer.PartIndex;
import org.congruo.io.layer.VirtualLayers;
import org.congruo.io.output.StagedOutput;

/**
 * Writes a result that is split into parts. The pipeline writes the parts; this class writes the
 * index, the overview and the virtual mosaics (.vrt).
 *
 * @param size the maximum number of patches per part
 * @param trends the velocity p-values of all blocks, for the multiple-testing correction; empty for
 *     a single block
 */
record PartFiles(Pipeline pipeline, int size, BinnedPValues trends) {
  CompareSummary.Parts summary() {
    return new CompareSummary.Parts(pipeline.parts(size), size, PartIndex.FILE, pipeline.step());
  }

  /**
   * Writes the parts and their index. The patches held in {@code result} are written as the
   * overview.
   */
  void write(CompareResult result, StagedOutput output, Progress progress) {
    StoredResult overview = result.stored();
    DeformationLayer layer = overview.layer();
    SpatialReference crs = overview.crs();
    Campaign campaign = overview.campaign();
    double cell = result.summary().settings().cell();
    List<Notice> notices = new ArrayList<>(overview.notices());
    List<PartIndex.Entry> parts =
        pipeline.write(
            new PartStyle(
                size,
                new DeformationLayer(
                    layer.epochNames(),
                    cell,
                    layer.rule(),
                    List.of(),
                    layer.holdsSurveyError(),
                    layer.tolerance(),
                    layer.axis(),
                    layer.corridor()),
                crs,
                new Campaign(campaign.times(), campaign.dated(), List.of(), List.of()),
                trends,
                List.copyOf(notices),
                ResultFiles.legendsOf(overview)),
            progress);
    long step = pipeline.step();
    if (step > 1) {
      notices.add(
          Notice.serious(
              "This is an overview of "
                  + Numbers.count(result.summary().epochs().get(0).patches())
                  + " patches. It shows and counts one in "
                  + Numbers.count(step * step)
                  + ", enlarged, and no regions. All are in the folders of "
                  + PartIndex.FOLDER
                  + ", which open one by one."));
    }
    ResultFiles.writeLayers(
        new StoredResult(
            overview.folder(),
            layer,
            crs,
            new Campaign(
                campaign.times(),
                campaign.dated(),
                List.of(),
                campaign.series(),
                campaign.objects()),
            Notices.of(notices),
            Notices.ranked(notices)),
        PartIndex.OVERVIEW,
        output,
        Progress.NONE);
    output.write(PartIndex.FILE, file -> PartIndex.write(file, parts, crs));
    output.write(
        "deformation.vrt",
        file -> VirtualLayers.writeRaster(file, parts, cell, layer.laterEpochs(), crs));
    ResultFiles.writeRasterStyle(overview, output);
    output.write("patches.vrt", file -> VirtualLayers.writeVectors(file, parts, crs));
  }
}
