package org.congruo.analysis.internal.accuracy;

import java.util.List;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.accuracy.Accuracy;
import org.jspecify.annotations.Nullable;

/**
 * What {@code check --json} prints. Residuals are the cloud minus the point, in metres.
 *
 * @param used the points that the cloud covers, outliers included
 * @param accuracy the statistics of the used points
 * @param withoutOutliers null if there are none
 * @param rmseWithSurvey the RMSE with the check points' own sigma added in quadrature; null if that
 *     was not given
 * @param outliers their ids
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
