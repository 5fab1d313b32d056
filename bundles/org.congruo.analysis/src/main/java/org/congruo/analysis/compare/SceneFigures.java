package org.congruo.analysis.compare;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.congruo.analysis.internal.epochs.Screening;
import org.congruo.core.Fact;
import org.congruo.core.Keyword;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.render.report.PlainAnswer;

/**
 * The objects, occlusions and removed points of a later epoch and the reference.
 *
 * @param appeared the number of objects that appeared. An object that moved is counted three times:
 *     in {@code appeared}, {@code disappeared} and {@code moved}.
 * @param appearedVolume the total volume of appeared objects, in cubic metres
 * @param beams how the directions of the laser beams were obtained, for the reference and for the
 *     later epoch: "stations", "path", "above" or "wrong_stations"
 * @param leftOut the points removed as vegetation or noise, from the reference and from the later
 *     epoch
 * @param laterAnswered the fraction of the later epoch's surface that lies on a tested patch or on
 *     a detected object
 */
public record SceneFigures(
    int appeared,
    int disappeared,
    int moved,
    double appearedVolume,
    double disappearedVolume,
    List<String> beams,
    List<LeftOut> leftOut,
    double laterAnswered) {

  /**
   * Coverage is the fraction of an epoch's surface that could be compared. The later epoch's
   * coverage is reported only if it is lower than the reference's by at least this amount.
   */
  private static final double MIN_COVERAGE_GAP = 0.1;

  /** The number of points examined, and how many were classified as vegetation and as noise. */
  public record LeftOut(long points, long vegetation, long noise) {}

  static SceneFigures of(EpochReport report) {
    List<ChangedObject> objects = report.sighted().objects();
    Function<ChangedObject.Kind, DoubleSummaryStatistics> volumes =
        kind ->
            objects.stream()
                .filter(one -> one.kind() == kind)
                .mapToDouble(one -> one.volume().value())
                .summaryStatistics();
    DoubleSummaryStatistics come = volumes.apply(ChangedObject.Kind.APPEARED);
    DoubleSummaryStatistics gone = volumes.apply(ChangedObject.Kind.DISAPPEARED);
    return new SceneFigures(
        (int) come.getCount(),
        (int) gone.getCount(),
        (int) objects.stream().filter(one -> one.partner() > one.number()).count(),
        come.getSum(),
        gone.getSum(),
        report.sighted().bases().stream().map(Keyword::keyword).toList(),
        report.leftOut().stream()
            .map(left -> new LeftOut(left.points(), left.vegetation(), left.noise()))
            .toList(),
        report.sighted().laterAnswered());
  }

  /**
   * Returns a display line with the compared share of the later surface, if that is clearly below
   * {@code answered}, the reference's tested share.
   */
  Optional<Fact> figure(double answered) {
    return Optional.of(
            new Fact(
                "Later surface",
                PlainAnswer.wholePercent(laterAnswered) + " of it could be compared"))
        .filter(unused -> laterAnswered <= answered - MIN_COVERAGE_GAP && !beams.isEmpty());
  }

  List<Fact> facts() {
    List<Fact> facts = new ArrayList<>();
    if (!beams.isEmpty()) {
      facts.add(new Fact("Beams", SightWording.describe(beams)));
    }
    for (int epoch = 0; epoch < leftOut.size(); epoch++) {
      LeftOut left = leftOut.get(epoch);
      if (left.vegetation() + left.noise() > 0) {
        facts.add(
            new Fact(
                epoch == 0 ? "Filter, reference" : "Filter, later epoch",
                Screening.shares(left.points(), left.vegetation(), left.noise())));
      }
    }
    return facts;
  }
}
