package org.congruo.analysis.internal.pipeline;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.congruo.analysis.NoiseSummary;
import org.congruo.analysis.internal.wording.ChangeWording;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.deformation.Conformity;
import org.congruo.core.deformation.comparison.BinnedPValues;
import org.congruo.core.deformation.comparison.PatchTotals;
import org.congruo.core.deformation.patching.Sides;
import org.congruo.core.deformation.region.JoinedRegions;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Aggregates the per-block results of one later epoch, over the blocks that have patches in the
 * result.
 *
 * @param design whether the reference is a mesh
 */
record BlockFigures(List<Measure.Measured> measured, List<Judge.Judged> judged, boolean design) {
  PatchTotals totals() {
    return judged.stream().map(Judge.Judged::totals).reduce(PatchTotals.NONE, PatchTotals::plus);
  }

  BinnedPValues white() {
    return judged.stream().map(Judge.Judged::white).reduce(BinnedPValues.NONE, BinnedPValues::plus);
  }

  Map<Conformity, Long> conformity() {
    return judged.stream().map(Judge.Judged::conformity).reduce(Map.of(), PatchTotals::sum);
  }

  double inflation() {
    return measured.stream().mapToDouble(Measure.Measured::inflation).max().orElse(1);
  }

  /** Returns the noise summary of the block with the median noise. */
  @Nullable NoiseSummary noise() {
    List<NoiseSummary> noises =
        measured.stream()
            .flatMap(block -> Stream.ofNullable(block.noise()))
            .sorted(
                Comparator.comparingDouble(noise -> Objects.requireNonNullElse(noise.sigma(), 0.0)))
            .toList();
    return noises.isEmpty() ? null : noises.get(noises.size() / 2);
  }

  /** Returns the sign convention of the majority of patches. */
  Sides sides() {
    Map<Sides, Long> patches = new EnumMap<>(Sides.class);
    measured.forEach(block -> patches.merge(block.sides(), (long) block.shown(), Long::sum));
    return Collections.max(patches.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  /**
   * Reports the warnings of all blocks. Warnings raised while measuring the patches go to {@code
   * ofScene}. Warnings about the changes found in this later epoch go to {@code ofEpoch}.
   */
  void warn(JoinedRegions regions, Consumer<Notice> ofScene, Consumer<Notice> ofEpoch) {
    if (measured.size() == 1) {
      measured.get(0).warnings().forEach(ofScene);
    } else {
      aboutBlocks(ofScene);
    }
    if (judged.stream().anyMatch(Judge.Judged::slides)) {
      ofEpoch.accept(ChangeWording.SLIDING);
    }
    if (!design
        && 2 * judged.stream().filter(Judge.Judged::shifted).count()
            > judged.stream().filter(block -> block.totals().tested() > 0).count()) {
      ofEpoch.accept(ChangeWording.COMMON_SHIFT);
    }
    ChangeWording.inflation(inflation()).ifPresent(ofEpoch);
    if (!regions.doubtful().isEmpty()) {
      ofEpoch.accept(
          Notice.serious(
              "steep regions that were too large to measure whole: "
                  + Numbers.count(regions.doubtful().size())
                  + ", of which the largest is number "
                  + regions.doubtful().get(0)
                  + ". Their volumes are sums over blocks, which may count the same space twice, and their standard deviations were widened by half the volume. For a better figure, compare such an area by itself."));
    }
  }

  private void aboutBlocks(Consumer<Notice> warn) {
    String all = Numbers.count(measured.size());
    warn.accept(
        Notice.routine(
            "The scene was compared in "
                + all
                + " blocks, each under its own noise; the figures of the noise are those of the median block. The verdicts are corrected over all patches together."));
    NoticeGroups notices = new NoticeGroups();
    for (int i = 0; i < measured.size(); i++) {
      String name = "Block " + (i + 1);
      notices.add(
          i, name, measured.get(i).warnings().stream().map(notice -> notice.about(name)).toList());
    }
    notices.among(measured.size(), "blocks").forEach(warn);
    // Each block orients its own normals. Their signs are sure to agree between blocks only if they
    // are oriented by the ground or by a scanner station.
    long guessing =
        measured.stream()
            .filter(block -> block.sides() == Sides.AXIS || block.sides() == Sides.OUTSIDE)
            .count();
    if (guessing > 0) {
      warn.accept(
          Notice.serious(
                  "In "
                      + Numbers.count(guessing)
                      + " of the "
                      + all
                      + " blocks no ground shows the positive side, so gain and loss may be swapped from one block to the next.")
              .withRemedy("Give {} to choose the side.", Setting.STATION));
    }
  }
}
