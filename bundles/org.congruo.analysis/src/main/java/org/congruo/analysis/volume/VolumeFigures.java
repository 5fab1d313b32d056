package org.congruo.analysis.volume;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.analysis.InputFile;
import org.congruo.analysis.Version;
import org.congruo.analysis.internal.epochs.EpochSet;
import org.congruo.analysis.internal.epochs.Inputs;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.volume.AreaVolume;
import org.congruo.core.deformation.volume.CutAndFill;
import org.congruo.render.report.Answer;
import org.jspecify.annotations.Nullable;

/** Builds the summary of a volume job, adding up each epoch's volumes over all grids. */
record VolumeFigures(VolumeSettings settings, VolumeRun run) {
  VolumeSummary summary(EpochSet set, List<InputFile> inputs) {
    VolumeWording wording = new VolumeWording(settings, run);
    List<VolumeSummary.EpochVolumes> epochs = new ArrayList<>();
    List<Notice> warnings = new ArrayList<>(run.warnings());
    List<AreaVolume> totals =
        IntStream.range(0, run.alignments().size()).mapToObj(this::total).toList();
    for (int epoch = 0; epoch < totals.size(); epoch++) {
      wording.requireCommonGround(epoch, totals.get(epoch));
      epochs.add(epoch(epoch, totals.get(epoch)));
      warnings.addAll(wording.cautions(epoch, totals.get(epoch)));
    }
    warnings.addAll(Inputs.unusedIn(settings.epochs()));
    AreaVolume last = totals.get(totals.size() - 1);
    CutAndFill raw = last.raw();
    Answer answer = wording.answer(totals);
    SpatialReference crs = set.crs();
    return new VolumeSummary(
        VolumeSummary.FORMAT,
        Version.current(),
        answer.sentence(),
        raw.cut().value(),
        raw.cut().sigma(),
        raw.fill().value(),
        raw.fill().sigma(),
        raw.net().value(),
        raw.net().sigma(),
        last.area(),
        last.coverage(),
        totals(last.significant()),
        epochs.get(epochs.size() - 1).polygons(),
        epochs,
        run.sites().get(0).last().differences().grid().side(),
        crs == null ? null : crs.identifier(),
        crs == null ? null : crs.heightSystem(),
        Notices.of(warnings),
        wording.assumptions(),
        inputs,
        Inputs.others(settings.epochs(), settings.out()),
        Notices.ranked(warnings),
        answer.figures());
  }

  /** Returns the summary sentence and key figures of each measured epoch. */
  List<Answer> answers() {
    VolumeWording wording = new VolumeWording(settings, run);
    List<AreaVolume> totals =
        IntStream.range(0, run.alignments().size()).mapToObj(this::total).toList();
    return IntStream.range(0, totals.size())
        .mapToObj(epoch -> wording.answer(totals.subList(0, epoch + 1)))
        .toList();
  }

  private AreaVolume total(int epoch) {
    return run.sites().stream()
        .map(site -> site.epochs().get(epoch).total())
        .reduce(AreaVolume::plus)
        .orElseThrow();
  }

  private VolumeSummary.EpochVolumes epoch(int epoch, AreaVolume total) {
    int place = epoch + settings.firstMeasured();
    return new VolumeSummary.EpochVolumes(
        epoch + 1,
        settings.epochs().get(place).name(),
        settings.dates().isEmpty() ? null : settings.dates().get(place).toString(),
        figures("", total, null),
        run.sites().stream()
            .flatMap(
                site ->
                    site.epochs().get(epoch).areas().stream()
                        .map(
                            area ->
                                figures(
                                    area.name(),
                                    area,
                                    Vector3.ZERO.plus(site.site().flat().normal()))))
            .toList(),
        run.alignments().get(epoch).map(found -> found.motion().shift()).orElse(null));
  }

  private VolumeSummary.Figures figures(
      String name, AreaVolume volume, @Nullable Vector3 direction) {
    CutAndFill raw = volume.raw();
    return !volume.isMeasured()
        ? new VolumeSummary.Figures(
            name, null, null, null, null, null, null, volume.area(), 0, 0, null, null, direction)
        : new VolumeSummary.Figures(
            name,
            raw.cut().value(),
            raw.cut().sigma(),
            raw.fill().value(),
            raw.fill().sigma(),
            raw.net().value(),
            raw.net().sigma(),
            volume.area(),
            volume.coverage(),
            volume.bridged(),
            totals(volume.significant()),
            settings.tolerance() == null ? null : volume.outOfTolerance(),
            direction);
  }

  private static VolumeSummary.Totals totals(CutAndFill of) {
    return new VolumeSummary.Totals(
        of.cut().value(),
        of.cut().sigma(),
        of.fill().value(),
        of.fill().sigma(),
        of.net().value(),
        of.net().sigma());
  }
}
