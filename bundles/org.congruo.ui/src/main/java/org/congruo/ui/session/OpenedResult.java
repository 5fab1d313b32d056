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
import org.congruo.core.work.Stages;

/**
 * A comparison result that has been read and split into plans and elevations.
 *
 * @param leftOut the file of the points excluded as vegetation or noise, if there is one
 */
record OpenedResult(StyledResult result, List<ResultView> views, Optional<Path> leftOut) {
  static OpenedResult of(Path folderOrGeoPackage, Progress progress) {
    Stages stages = new Stages(progress);
    Progress loading = stages.add(3);
    Progress findingViews = stages.add(2);
    loading.step("Reading the result", 0);
    StoredResult stored = StoredResult.open(folderOrGeoPackage);
    findingViews.step("Finding the views", 0);
    return new OpenedResult(
        StyledResult.of(stored, ResultStyle.of(stored.layer())),
        ResultView.of(stored.layer()),
        MapFiles.leftOutIn(stored.folder()));
  }
}
