package org.congruo.ui.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.analysis.map.ResultStyle;
import org.congruo.analysis.map.ResultView;
import org.congruo.analysis.map.StyledResult;
import org.congruo.analysis.session.MapFiles;
import org.congruo.core.Progress;

/** A comparison that has been read and sorted into views. */
record OpenedResult(StyledResult result, List<ResultView> views, Optional<Path> leftOut) {
  static OpenedResult of(Path folderOrGeoPackage, Progress progress) {
    progress.step("Reading the result", 0);
    StoredResult stored = StoredResult.open(folderOrGeoPackage);
    progress.step("Finding the views", 0.6);
    return new OpenedResult(
        StyledResult.of(stored, ResultStyle.of(stored.layer())),
        ResultView.of(stored.layer()),
        MapFiles.leftOutIn(stored.folder()));
  }
}
