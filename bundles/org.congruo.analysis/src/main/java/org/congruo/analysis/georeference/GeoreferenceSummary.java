package org.congruo.analysis.georeference;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.congruo.analysis.AxisModel;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.Vector3;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The result of geo-referencing a scan. Lengths are metres.
 *
 * @param kind "static" or "kinematic"
 * @param points the number of points written
 * @param outside the number of points left out because they were recorded before the trajectory
 *     starts or after it ends
 * @param inGaps the number of points left out because they were recorded during a long trajectory
 *     gap
 * @param datum the datum assumed for the trajectory
 * @param station the scanner's position in the output coordinate system; null for a kinematic scan
 * @param positionSigma the standard deviations east, north and up of the station, or their typical
 *     values along the trajectory
 * @param azimuthDeg the azimuth of the scanner's x axis, clockwise from true north; null for a
 *     kinematic scan
 */
public record GeoreferenceSummary(
    String kind,
    Path out,
    long points,
    long outside,
    long inGaps,
    @Nullable String crs,
    String datum,
    String clock,
    @Nullable Vector3 station,
    Vector3 positionSigma,
    @Nullable Double azimuthDeg,
    @Nullable Double azimuthSigmaDeg,
    int epochs,
    int wrongFixes,
    List<AxisModel> axes,
    List<String> warnings,
    List<Notice> notices) {

  /** Creates an instance with plain-text warnings. */
  public GeoreferenceSummary(
      String kind,
      Path out,
      long points,
      long outside,
      long inGaps,
      @Nullable String crs,
      String datum,
      String clock,
      @Nullable Vector3 station,
      Vector3 positionSigma,
      @Nullable Double azimuthDeg,
      @Nullable Double azimuthSigmaDeg,
      int epochs,
      int wrongFixes,
      List<AxisModel> axes,
      List<String> warnings) {
    this(
        kind,
        out,
        points,
        outside,
        inGaps,
        crs,
        datum,
        clock,
        station,
        positionSigma,
        azimuthDeg,
        azimuthSigmaDeg,
        epochs,
        wrongFixes,
        axes,
        warnings,
        Notices.behind(warnings));
  }

  /** Returns the result in a sentence for display. The wording may change. */
  public String answer() {
    return Numbers.count(points)
        + " points were geo-referenced from "
        + Numbers.count(epochs)
        + " GNSS epochs"
        + (outside + inGaps == 0
            ? "."
            : ", and " + Numbers.count(outside + inGaps) + " were left out.");
  }

  /** Returns the figures and assumptions for display. The wording may change. */
  public List<Fact> facts() {
    List<Fact> facts = new ArrayList<>();
    if (station != null && azimuthDeg != null && azimuthSigmaDeg != null) {
      facts.add(new Fact("Station", Numbers.point(station)));
      facts.add(
          new Fact(
              "Azimuth",
              Numbers.fixed(azimuthDeg, 4)
                  + " ± "
                  + Numbers.fixed(azimuthSigmaDeg, 4)
                  + " degrees"));
    }
    facts.add(
        new Fact(
            "Position sigma",
            Numbers.length(positionSigma.x())
                + " east, "
                + Numbers.length(positionSigma.y())
                + " north, "
                + Numbers.length(positionSigma.z())
                + " up"));
    facts.add(new Fact("CRS", Objects.requireNonNullElse(crs, "none (a local frame)")));
    facts.add(new Fact("Datum", datum));
    facts.add(new Fact("Clock", clock));
    axes.forEach(axis -> facts.add(axis.fact()));
    return facts;
  }
}
