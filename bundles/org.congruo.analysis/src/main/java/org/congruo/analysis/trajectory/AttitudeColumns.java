package org.congruo.analysis.trajectory;

import java.util.ArrayList;
import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.trajectory.Attitudes;
import org.congruo.io.table.CsvWriter;

/**
 * The attitude columns of the output table. They keep the input's form (quaternions or angles) and
 * north reference, so that {@code georeference} reads either file with the same mount and options.
 */
record AttitudeColumns(Attitudes attitudes, boolean poses) {
  List<String> titles() {
    List<String> titles =
        new ArrayList<>(
            poses ? List.of("qx", "qy", "qz", "qw") : List.of("roll", "pitch", "heading"));
    if (attitudes.statesSigmas()) {
      titles.addAll(List.of("sroll", "spitch", "sheading"));
    }
    return titles;
  }

  void write(CsvWriter csv, double time) {
    if (poses) {
      Rotation pose = Attitudes.toPose(attitudes.at(time));
      write(csv, pose.vector());
      csv.field(rounded(pose.scalar()));
    } else {
      write(csv, attitudes.at(time).degrees());
    }
    if (attitudes.statesSigmas()) {
      write(csv, attitudes.sigmaDegAt(time));
    }
  }

  private static void write(CsvWriter csv, Vector3 values) {
    for (int k = 0; k < 3; k++) {
      csv.field(rounded(values.get(k)));
    }
  }

  /** Rounds an angle, so that a level platform does not show a roll of 1e-15. */
  private static double rounded(double value) {
    return Math.rint(value * 1e10) / 1e10;
  }
}
