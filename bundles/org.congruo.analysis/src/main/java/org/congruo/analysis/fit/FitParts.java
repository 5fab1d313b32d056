package org.congruo.analysis.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.Summaries;
import org.congruo.analysis.internal.wording.SnoopingLog;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.Setting;
import org.congruo.core.ShapeKind;
import org.congruo.core.fit.Fit;
import org.congruo.core.fit.OrderTest;
import org.congruo.core.fit.VarProcess;
import org.congruo.core.noise.model.NoiseAccount;
import org.congruo.core.reliability.Snooping;

/**
 * Combines fits into one result. The list holds a single fit, or one fit per axis of a time series.
 */
record FitParts(List<Fit> fits) {
  /**
   * Summarises all parts: parameter names are concatenated, and the covariance is block-diagonal.
   */
  FitSummary summarise(
      ShapeKind shape, int points, String note, List<Snooping.Log> snooping, List<Notice> given) {
    Map<String, Double> parameters = new LinkedHashMap<>();
    Map<String, Double> sigmas = new LinkedHashMap<>();
    for (Fit fit : fits) {
      fit.names().forEach(name -> parameters.put(name, fit.value(name) + 0.0));
      fit.names().forEach(name -> sigmas.put(name, fit.sigma(name)));
    }
    List<VarProcess> processes =
        fits.stream().flatMap(fit -> Stream.ofNullable(fit.process())).toList();
    int order = processes.stream().mapToInt(VarProcess::order).max().orElse(0);
    double factor = fits.get(0).varianceFactor();
    List<Notice> notices = Notices.ranked(warnings(points, given));
    return new FitSummary(
        shape,
        points,
        fits.get(0).used().length,
        parameters,
        sigmas,
        diagonal(fits.stream().map(fit -> fit.covariance().toArray2()).toList()),
        Summaries.ifFinite(processes.stream().mapToDouble(VarProcess::nu).min().orElse(Double.NaN)),
        diagonal(processes.stream().map(process -> process.scale().toArray2()).toList()),
        processes.isEmpty() ? null : order,
        IntStream.rangeClosed(1, order)
            .mapToObj(
                lag ->
                    diagonal(
                        processes.stream()
                            .map(process -> process.withOrder(order).matrix(lag))
                            .toList()))
            .toList(),
        IntStream.range(0, processes.size())
            .mapToObj(
                k ->
                    new FitSummary.AxisErrors(
                        Summaries.ifFinite(processes.get(k).nu()),
                        processes.get(k).order(),
                        fits.get(k).orders().stream()
                            .map(
                                test ->
                                    new FitSummary.Order(
                                        test.order(), test.statistic(), test.dof(), test.pValue()))
                            .toList()))
            .toList(),
        Summaries.ifFinite(factor),
        fits.stream().allMatch(Fit::converged),
        note,
        snooping.stream().map(SnoopingLog::summary).toList(),
        Notices.of(notices),
        notices);
  }

  private List<Notice> warnings(int points, List<Notice> given) {
    List<Notice> warnings = new ArrayList<>(given);
    Fit first = fits.get(0);
    if (!fits.stream().allMatch(Fit::converged)) {
      warnings.add(
          Notice.caution("The fit did not converge.")
              .withRemedy("Try a lower {}, or {} normal.", Setting.VAR_ORDER, Setting.ERRORS));
    }
    if (fits.stream()
        .anyMatch(
            fit -> !fit.orders().isEmpty() && fit.orders().stream().noneMatch(OrderTest::passes))) {
      warnings.add(
          Notice.caution(
                  "No order that was tried leaves the residuals white, so the standard deviations are likely too small.")
              .withRemedy(
                  "The cause may be form errors, or long-range correlation, which {} allows for.",
                  Setting.SENSOR));
    }
    if (Double.isFinite(first.varianceFactor())
        && !NoiseAccount.Check.isNearOne(first.varianceFactor(), first.used().length, 1)) {
      warnings.add(
          Notice.caution(
                  "The residuals do not agree with the sensor profile, so the standard deviations are not reliable.")
              .withRemedy(
                  "Check the profile and {}, or leave out {}.", Setting.STATION, Setting.SENSOR));
    }
    if (first.used().length < 0.5 * points) {
      warnings.add(
          Notice.caution(
              "Fewer than half of the points were used. Check in residuals.csv that the right surface was found."));
    }
    return warnings;
  }

  private static double[][] diagonal(List<double[][]> blocks) {
    int size = blocks.stream().mapToInt(block -> block.length).sum();
    double[][] matrix = new double[size][size];
    int corner = 0;
    for (double[][] block : blocks) {
      for (int row = 0; row < block.length; row++) {
        System.arraycopy(block[row], 0, matrix[corner + row], corner, block.length);
      }
      corner += block.length;
    }
    return matrix;
  }
}
