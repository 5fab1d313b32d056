package org.congruo.io.network;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.reliability.LinearModel;
import org.congruo.core.reliability.Outcome;
import org.congruo.core.reliability.OutcomeRates;
import org.congruo.core.reliability.Reliability;
import org.congruo.io.table.CsvWriter;

/** Writes the results of a reliability analysis as CSV tables. Observations are numbered from 1. */
public final class ReliabilityTables {
  private ReliabilityTables() {}

  public static void writeCorrelations(Path file, LinearModel model) throws IOException {
    try (CsvWriter csv =
        new CsvWriter(
            file, IntStream.rangeClosed(1, model.size()).mapToObj(i -> "w" + i).toList())) {
      for (int i = 0; i < model.size(); i++) {
        csv.row(model.correlations(i));
      }
    }
  }

  public static void writeRates(Path file, Reliability result) throws IOException {
    try (CsvWriter csv =
        new CsvWriter(
            file,
            Stream.concat(
                    Stream.of("observation", "size"),
                    Stream.of(Outcome.values()).map(Outcome::keyword))
                .toList())) {
      for (int i = 0; i < result.observations().size(); i++) {
        for (OutcomeRates point : result.observations().get(i).curve()) {
          csv.field(i + 1);
          csv.field(point.size());
          csv.row(point.rates());
        }
      }
    }
  }

  /**
   * Writes how often the outlier test excludes the wrong observation. Each row gives the
   * observation with an outlier of minimal detectable size, the observation excluded instead, and
   * the rate.
   */
  public static void writeWrongExclusions(Path file, Reliability result) throws IOException {
    try (CsvWriter csv = new CsvWriter(file, List.of("observation", "removed", "rate", "share"))) {
      for (int i = 0; i < result.observations().size(); i++) {
        for (OutcomeRates point : result.observations().get(i).atMdb()) {
          for (int j = 0; j < point.wrongExclusions().length; j++) {
            double rate = point.wrongExclusions()[j];
            if (rate > 0) {
              csv.field(i + 1);
              csv.field(j + 1);
              csv.row(rate, rate / point.rate(Outcome.WRONG_EXCLUSION));
            }
          }
        }
      }
    }
  }
}
