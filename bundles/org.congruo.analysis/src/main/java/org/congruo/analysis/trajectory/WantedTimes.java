package org.congruo.analysis.trajectory;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.track.TrackWording;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.cloud.Span;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.trajectory.ClockAlignment;
import org.congruo.core.trajectory.Track;
import org.congruo.core.work.Numbers;
import org.congruo.io.trajectory.TimesFile;

/**
 * The times at which a trajectory is predicted.
 *
 * @param asked the user's times, without those left out
 * @param aligned these times on the trajectory's clock
 */
record WantedTimes(
    double[] asked,
    double[] aligned,
    int outside,
    int inGaps,
    String clock,
    List<Notice> warnings) {
  private static final int MAX_TIMES = 20_000_000;

  static WantedTimes of(TrajectorySettings settings, Track track) {
    Timeline timeline = track.timeline();
    Path file = settings.at();
    Double rate = settings.rate();
    TimesFile listed = file == null ? null : TimesFile.read(file);
    double[] all =
        listed != null
            ? listed.times()
            : rate != null ? atRate(timeline.span(), rate) : timeline.times();
    ClockAlignment clock =
        file != null
            ? ClockAlignment.of(
                String.valueOf(file.getFileName()), all, track, settings.timeOffset())
            : new ClockAlignment(
                0,
                false,
                track.week() == null ? "the file's own" : "seconds of GPS week " + track.week());
    double longest =
        Objects.requireNonNullElse(settings.maxGap(), TrackWording.usualMaxGap(timeline));
    DoubleUnaryOperator align = time -> timeline.snap(clock.apply(time));
    double[] inside =
        Arrays.stream(all)
            .filter(time -> timeline.span().contains(align.applyAsDouble(time)))
            .toArray();
    double[] close =
        Arrays.stream(inside)
            .filter(time -> timeline.gapAt(align.applyAsDouble(time)) <= longest)
            .toArray();
    double[] kept = settings.maxGap() == null ? inside : close;
    Require.that(
        kept.length > 0,
        Message.of(
            "None of the times lies within "
                + track.name()
                + " and outside its gaps. Check the times, ",
            Setting.TIME_OFFSET,
            " and ",
            Setting.MAX_GAP,
            "."));
    return new WantedTimes(
        kept,
        Arrays.stream(kept).map(align).toArray(),
        all.length - inside.length,
        inside.length - close.length,
        clock.how(),
        listed == null ? List.of() : listed.warnings());
  }

  private static double[] atRate(Span span, double rate) {
    Require.that(
        span.length() * rate < MAX_TIMES,
        Message.of(
            Setting.RATE,
            " "
                + Numbers.significant(rate, 6)
                + " would give more than "
                + Numbers.count(MAX_TIMES)
                + " positions. Choose a lower one."));
    return IntStream.rangeClosed(0, (int) ((span.length() + 1e-6) * rate))
        .mapToDouble(k -> span.from() + k / rate)
        .toArray();
  }
}
