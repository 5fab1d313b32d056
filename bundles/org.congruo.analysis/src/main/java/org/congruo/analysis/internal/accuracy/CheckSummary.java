package org.congruo.analysis.internal.accuracy;

import java.util.List;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.accuracy.Accuracy;
import org.jspecify.annotations.Nullable;

/**
 * What {@code check --json} prints. A residual is the cloud's height minus the check point's
 * height, in metres.
 *
 * @param used the number of check points that the cloud covers, including outliers
 * @param accuracy the statistics of the used points
 * @param withoutOutliers the statistics without the outliers; null if there are no outliers
 * @param rmseWithSurvey the root sum of squares of the RMSE and the check points' standard
 *     deviation; null if that standard deviation was not given
 * @param outliers the ids of the check points that are outliers
 * @param crs null for a local frame
 */
public record CheckSummary(
    String version,
    String answer,
    int points,
    int used,
    double bias,
    double rmse,
    Accuracy accuracy,
    @Nullable Accuracy withoutOutliers,
    @Nullable Double rmseWithSurvey,
    List<String> outliers,
    @Nullable String crs,
    List<Fact> figures,
    List<Fact> assumptions,
    List<String> warnings,
    List<Notice> notices) {}
