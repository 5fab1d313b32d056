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
 * What one later epoch and the reference hold beside the surfaces that were compared.
 *
 * @param appeared the count of objects; one that moved counts as appeared, disappeared and moved
 * @param appearedVolume theirs together, in cubic metres
 * @param beams what those of the reference and of the later epoch were known from: "stations",
 *     "path", "above" or "wrong_stations"
 * @param leftOut of the reference and of the later epoch
 * @param laterAnswered the share of the later epoch's surface that lies at a tested patch or on an
 *     object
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

  /** The later epoch's share is told where it is lower than the reference's by so much. */
  private static final double MUCH_LESS = 0.1;

  /** So many of the points that were looked at were taken for vegetation, and for noise. */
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

  /** Takes the share of the reference that was answered. */
  Optional<Fact> figure(double answered) {
    return Optional.of(
            new Fact(
                "Later surface",
                PlainAnswer.wholePercent(laterAnswered) + " of it could be compared"))
        .filter(unused -> laterAnswered <= answered - MUCH_LESS && !beams.isEmpty());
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
