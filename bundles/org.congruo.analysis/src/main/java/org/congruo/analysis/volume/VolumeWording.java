package org.congruo.analysis.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Fact;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.volume.AreaVolume;
import org.congruo.core.deformation.volume.CutAndFill;
import org.congruo.core.deformation.volume.GroundAgreement;
import org.congruo.core.deformation.volume.SiteVolumes;
import org.congruo.core.deformation.volume.Terrain;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.work.Numbers;
import org.congruo.render.report.Answer;

/** The answer, the warnings and the assumptions of a volume, in words. */
record VolumeWording(VolumeSettings settings, VolumeRun run) {
  /** Minimum slope (about 10 degrees) of the flank of a heap or pit. Yards are flatter. */
  private static final double MIN_FLANK_SLOPE = 0.18;

  /** Warn if less than this fraction of a polygon, its rim or the larger survey is covered. */
  private static final double MIN_COVERAGE = 0.8;

  /** Warn if less than this fraction of an area enters the volume, measured or interpolated. */
  private static final double MIN_COUNTED_SHARE = 0.98;

  /** Interpolated gaps are reported if they make up at least this fraction of the area. */
  private static final double MIN_REPORTED_BRIDGED_SHARE = 0.0005;

  /** Warn if the survey error exceeds this multiple of the noise. */
  private static final double MAX_SURVEY_ERROR_TO_NOISE = 3;

  /**
   * If the ground lies further than this many metres from a level base on average, the user is
   * warned that the base height may be wrong.
   */
  private static final double MAX_PLAUSIBLE_MEAN_HEIGHT = 50;

  /**
   * Warn if less than this fraction of the ground is unchanged, since the survey error is estimated
   * there.
   */
  private static final double MIN_UNCHANGED_SHARE = 0.05;

  /**
   * A vertical offset of the whole site above this, in metres, suggests different height systems or
   * units.
   */
  private static final double MAX_PLAUSIBLE_LIFT = 3;

  /** Formats a value to the second significant digit of its sigma, with six digits at most. */
  static String withSigma(Estimate volume) {
    double step = Math.max(1e-5, Math.max(volume.sigma(), Math.abs(volume.value()) * 1e-4));
    int decimals = (int) Math.max(0, 1 - Math.floor(Math.log10(step)));
    return volume.value() == 0 && volume.sigma() == 0
        ? "0"
        : Numbers.fixed(volume.value(), decimals) + " ± " + Numbers.fixed(volume.sigma(), decimals);
  }

  /**
   * Returns the summary sentence and key figures of one epoch. {@code totals} lists the volumes of
   * the measured epochs in order, and ends with that epoch.
   */
  Answer answer(List<AreaVolume> totals) {
    AreaVolume total = totals.get(totals.size() - 1);
    CutAndFill raw = total.raw();
    List<Fact> figures =
        new ArrayList<>(
            List.of(
                new Fact(
                    "Fill",
                    withSigma(raw.fill())
                        + " m³, of which "
                        + withSigma(total.significant().fill())
                        + " m³ is significant"),
                new Fact(
                    "Cut",
                    withSigma(raw.cut())
                        + " m³, of which "
                        + withSigma(total.significant().cut())
                        + " m³ is significant"),
                new Fact("Area", Numbers.significant(total.area(), 4) + " m²")));
    double bridged = (total.counted() - total.seen()) / total.area();
    if (bridged >= MIN_REPORTED_BRIDGED_SHARE) {
      figures.add(
          new Fact(
              "Bridged",
              Numbers.percent(bridged)
                  + " of the area, which gave "
                  + Numbers.significant(total.bridged(), 3)
                  + " m³ of the net"));
    }
    Stream.ofNullable(settings.tolerance())
        .forEach(
            tolerance ->
                figures.add(
                    new Fact(
                        "Tolerance",
                        Numbers.percent(total.outOfTolerance() / total.seen())
                            + " of what was seen is out of the tolerance of "
                            + Numbers.length(tolerance))));
    if (settings.base() != VolumeSettings.Base.REFERENCE && totals.size() > 1) {
      figures.add(change(totals.get(0).raw().net(), raw.net()));
    }
    boolean less = raw.net().value() < 0;
    return new Answer(
        nameOf(totals.size() - 1)
            + " against "
            + baseName()
            + " has a net "
            + (settings.base() != VolumeSettings.Base.REFERENCE
                ? "volume " + (less ? "below" : "above") + " the base"
                : less ? "loss" : "gain")
            + " of "
            + withSigma(new Estimate(Math.abs(raw.net().value()), raw.net().sigma()))
            + " m³; "
            + Numbers.percent(total.coverage())
            + " of the area was seen.",
        figures);
  }

  /**
   * Returns a display line with the change in net volume since the first epoch, for a rim or level
   * base.
   */
  private Fact change(Estimate first, Estimate last) {
    double change = last.value() - first.value();
    return new Fact(
        "Change",
        withSigma(new Estimate(Math.abs(change), Math.hypot(first.sigma(), last.sigma())))
            + " m³ "
            + (change < 0 ? "less" : "more")
            + " than in "
            + nameOf(0)
            + ", taking the two errors as independent");
  }

  void requireCommonGround(int epoch, AreaVolume total) {
    if (total.isMeasured()) {
      return;
    }
    Function<Integer, String> place =
        i -> "(" + Numbers.point(run.terrains().get(i).epoch().points().bounds().centre()) + ")";
    throw new BadInputException(
        switch (settings.base()) {
          case REFERENCE ->
              Message.of(
                  baseName()
                      + " and "
                      + nameOf(epoch)
                      + " have no ground in common"
                      + (settings.ground().area() == null
                          ? ""
                          : " inside " + settings.ground().area())
                      + ": they lie around "
                      + place.apply(0)
                      + " and "
                      + place.apply(epoch + 1)
                      + ". Check their coordinate systems and any ",
                  Setting.EXCLUDE,
                  ", or try a larger ",
                  Setting.CELL,
                  ". A wall needs an upright polygon as ",
                  Setting.AREA,
                  ".");
          case RIM, LEVEL ->
              Message.of(
                  nameOf(epoch)
                      + " shows too little of the ground in and around the polygons. Check them, or try a larger ",
                  Setting.CELL,
                  ".");
        });
  }

  List<Notice> cautions(int epoch, AreaVolume total) {
    List<Notice> notices = new ArrayList<>();
    for (Measured site : run.sites()) {
      SiteVolumes volumes = site.epochs().get(epoch);
      (volumes.areas().isEmpty() ? List.of(volumes.total()) : volumes.areas())
          .forEach(area -> ofCoverage(area).ifPresent(notices::add));
      if (volumes.areas().isEmpty() && site.sharedParts().get(epoch) < MIN_COVERAGE) {
        notices.add(
            Notice.caution(
                "the two surveys share only "
                    + Numbers.percent(site.sharedParts().get(epoch))
                    + " of the ground of the larger one. The volumes and the share seen are of that part alone."));
      }
      for (int i = 0; i < volumes.rims().size(); i++) {
        notices.addAll(
            ofRim(
                volumes.rims().get(i), volumes.areas().isEmpty() ? total : volumes.areas().get(i)));
      }
      if (settings.base() == VolumeSettings.Base.LEVEL
          && Math.abs(total.raw().net().value()) > MAX_PLAUSIBLE_MEAN_HEIGHT * total.counted()) {
        notices.add(
            Notice.caution(
                    "the base lies "
                        + Numbers.length(Math.abs(total.raw().net().value()) / total.counted())
                        + " from the ground.")
                .withRemedy("{} is in metres, also for a file in feet.", Setting.BASE));
      }
      if (settings.base() == VolumeSettings.Base.REFERENCE
          && volumes.total().isMeasured()
          && !isExact(0, epoch + 1)) {
        notices.addAll(ofAgreement(volumes, isExact(0) || isExact(epoch + 1)));
      }
    }
    return notices.stream().map(message -> message.about(nameOf(epoch))).toList();
  }

  List<Fact> assumptions() {
    SiteVolumes main = run.sites().get(0).last();
    GroundAgreement agreement = main.agreement();
    List<Fact> facts =
        new ArrayList<>(
            List.of(
                new Fact(
                    "Base",
                    baseName()
                        + (settings.base() == VolumeSettings.Base.RIM
                            ? ", continued smoothly under the polygon. A dip or a hump that the rim does not show is not in the sigma"
                            : "")),
                new Fact(
                    "Direction",
                    run.sites().stream().allMatch(site -> site.site().flat().equals(Flat.PLAN))
                        ? "vertical: fill is above the base, and cut below"
                        : "across each upright polygon, with fill towards open air; else vertical"),
                new Fact(
                    "Squares",
                    Numbers.length(main.differences().grid().side())
                        + (settings.cell() == null ? " (chosen from the data)" : "")),
                new Fact(
                    "Uncertainty",
                    "each ± is one standard deviation, and twice that holds the truth 95 times in 100. Change is significant at alpha "
                        + Numbers.significant(settings.alpha(), 3)
                        + ", correction "
                        + settings.correction().keyword())));
    if (settings.base() == VolumeSettings.Base.REFERENCE && agreement.share() > 0) {
      facts.add(
          new Fact(
              "Survey error",
              Numbers.length(agreement.surveyError())
                  + " beside "
                  + Numbers.length(agreement.noise())
                  + " of noise, from the "
                  + Numbers.percent(agreement.share())
                  + " of the ground that "
                  + (settings.ground().stable() == null ? "seems unchanged" : "stood still")));
    }
    if (settings.base() != VolumeSettings.Base.RIM) {
      facts.add(
          new Fact(
              "Alignment",
              run.alignments()
                  .get(run.alignments().size() - 1)
                  .map(
                      found ->
                          "a shift of "
                              + Numbers.length(found.motion().shift().length())
                              + " and a turn were taken out, and their uncertainty is in the sigma")
                  .orElse(
                      settings.registrationSigma() > 0
                          ? "assumed good to " + Numbers.length(settings.registrationSigma())
                          : "assumed exact. Each 10 mm of offset would be "
                              + Numbers.significant(0.01 * main.total().counted(), 3)
                              + " m³")));
    }
    for (Terrain terrain : run.terrains()) {
      if (!(terrain.form() instanceof EpochForm.Scan)) {
        facts.add(
            new Fact(
                terrain.epoch().name(),
                terrain.form() instanceof EpochForm.Triangles
                    ? "a mesh, taken as exact; of several layers, the outermost counts"
                    : "a terrain model. Its pixels are not taken as independent: their error and its correlation come from unchanged ground. Pixels that it filled in count as seen"));
      }
    }
    return facts;
  }

  String baseName() {
    return switch (settings.base()) {
      case REFERENCE -> settings.epochs().get(0).name();
      case RIM -> "the rim";
      case LEVEL -> "the height " + Numbers.significant(settings.baseHeight(), 9) + " m";
    };
  }

  private static Optional<Notice> ofCoverage(AreaVolume area) {
    if (!area.isMeasured()) {
      return Optional.of(
          Notice.serious(
              nameOf(area)
                  + " is untestable, since it or its base was not seen. It is missing from the totals."));
    }
    if (Math.abs(area.omitted()) > area.raw().net().sigma()) {
      return Optional.of(
          Notice.serious(
                  "a change runs into a gap in the data. Bridging it would add about "
                      + Numbers.significant(area.omitted(), 2)
                      + " m³ to the net, which is in neither the volumes nor their sigmas.")
              .withRemedy("Enclosed gaps inside a polygon of {} are bridged.", Setting.AREA));
    }
    if (area.counted() < MIN_COUNTED_SHARE * area.area()) {
      String missing = Numbers.percent(1 - area.counted() / area.area()) + " of " + nameOf(area);
      return Optional.of(
          area.name().isEmpty()
              ? Notice.caution(
                      missing + " has no data, and is in neither the volumes nor their sigmas.")
                  .withRemedy("Enclosed gaps inside a polygon of {} are bridged.", Setting.AREA)
              : Notice.caution(
                  missing
                      + " lies beyond the surveyed ground, and is in neither the volumes nor their sigmas."));
    }
    return area.coverage() >= MIN_COVERAGE
        ? Optional.empty()
        : Optional.of(
            Notice.caution(
                    "only "
                        + Numbers.percent(area.coverage())
                        + " of "
                        + nameOf(area)
                        + " was seen. The rest was bridged with "
                        + Numbers.significant(area.bridged(), 3)
                        + " m³; a heap or a hole wholly inside a gap is not in the sigma.")
                .withRemedy(
                    "Trees, walls and overhangs are gaps in plan; a wall needs an upright polygon as {}.",
                    Setting.AREA));
  }

  private List<Notice> ofRim(SiteVolumes.Rim rim, AreaVolume area) {
    List<Notice> notices = new ArrayList<>();
    if (rim.seenShare() < MIN_COVERAGE) {
      notices.add(
          Notice.caution(
              "only "
                  + Numbers.percent(rim.seenShare())
                  + " of the rim of "
                  + nameOf(area)
                  + " gives its base. Draw it on ground that was scanned."));
    }
    // If the ground outside the outline still falls away from a heap, or rises from a pit, the
    // outline probably lies on the flank.
    if (-Math.signum(area.raw().net().value()) * rim.outwardSlope() > MIN_FLANK_SLOPE) {
      notices.add(
          Notice.serious(
              "the ground still slopes all around "
                  + nameOf(area)
                  + ", so its outline may cut the heap or pit, and the volume be too small. Draw it on the level ground beyond."));
    }
    return notices;
  }

  private List<Notice> ofAgreement(SiteVolumes volumes, boolean design) {
    GroundAgreement found = volumes.agreement();
    AreaVolume total = volumes.total();
    List<Notice> notices = new ArrayList<>();
    if (found.share() == 0) {
      return List.of(
          Notice.serious(
                  "no unchanged ground shows how well the surveys agree, so the sigmas hold no survey error.")
              .withRemedy("{} adds what you know of it.", Setting.REGISTRATION_SIGMA));
    }
    if (settings.ground().stable() != null) {
      return notices;
    }
    if (!design
        && Math.abs(found.offset() * total.counted()) > 2 * total.raw().net().sigma()
        && Math.abs(found.offset()) > Math.hypot(found.noise(), found.surveyError()) / 2) {
      Notice offset =
          Notice.serious(
              "the ground that seems unchanged differs by "
                  + Numbers.signedLength(found.offset())
                  + ", which makes "
                  + Numbers.significant(found.offset() * total.counted(), 3)
                  + " m³ of the net. That may be only an error of registration between the surveys.");
      notices.add(
          Math.abs(found.offset()) > MAX_PLAUSIBLE_LIFT
              ? offset.withRemedy("The heights may be in different systems or units.")
              : offset.withRemedy("If so, {} removes it.", Setting.STABLE));
    }
    if (found.surveyError() > MAX_SURVEY_ERROR_TO_NOISE * found.noise()
        || found.share() < MIN_UNCHANGED_SHARE) {
      notices.add(
          Notice.caution(
                  "the survey error of "
                      + Numbers.length(found.surveyError())
                      + " rests on the "
                      + Numbers.percent(found.share())
                      + " of the ground that seems unchanged.")
              .withRemedy(
                  "If that changed too, the sigmas are wrong: give {} polygons around ground that stood still.",
                  Setting.STABLE));
    }
    return notices;
  }

  private boolean isExact(int... epochs) {
    return Arrays.stream(epochs)
        .allMatch(epoch -> run.terrains().get(epoch).form() instanceof EpochForm.Triangles);
  }

  private String nameOf(int epoch) {
    return settings.epochs().get(epoch + settings.firstMeasured()).name();
  }

  private static String nameOf(AreaVolume area) {
    return area.name().isEmpty() ? "the common ground" : "polygon " + area.name();
  }
}
