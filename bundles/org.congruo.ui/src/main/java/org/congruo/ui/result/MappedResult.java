package org.congruo.ui.result;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.analysis.compare.CompareResult;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.render.map.ColourScale;

/** A result that is ready to be shown. Making one is slow, and belongs in a job. */
public record MappedResult(
    StoredResult stored, ColourScale scale, List<EpochMap> epochs, List<String> warnings) {
  public static MappedResult of(CompareResult result) {
    return of(result.stored(), result.summary().warnings());
  }

  public static MappedResult open(Path folderOrGeoPackage) {
    return of(StoredResult.open(folderOrGeoPackage), List.of());
  }

  private static MappedResult of(StoredResult stored, List<String> warnings) {
    DeformationLayer layer = stored.layer();
    ColourScale scale = ColourScale.of(layer);
    List<EpochMap> epochs =
        IntStream.rangeClosed(1, layer.laterEpochs())
            .mapToObj(epoch -> EpochMap.of(layer, epoch, scale))
            .toList();
    return new MappedResult(stored, scale, epochs, warnings);
  }
}
