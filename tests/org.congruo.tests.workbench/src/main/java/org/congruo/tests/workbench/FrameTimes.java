package org.congruo.tests.workbench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.eclipse.core.runtime.jobs.IJobChangeEvent;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.core.runtime.jobs.JobChangeAdapter;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Listener;
import org.junit.jupiter.api.Test;

/**
 * The part of the map benchmark that runs inside the workbench. It times the UI thread's work
 * during panning and zooming, and then rotates the view.
 */
final class FrameTimes extends Visit {
  private static final int STEPS = 600;

  @Test
  void panAndZoom() {
    screen.command("openResult", Path.of("result").toAbsolutePath());
    screen.awaitText(COMPARED);
    MapProbe map = settledMap();
    map.awaitColour(100, "the map", Visit::isBlue);
    List<Double> frames = new ArrayList<>();
    long[] since = {0};
    long[] busy = {0};
    // Measure each frame as the total time for which the UI thread was busy since the map was last
    // painted.
    Listener clock =
        event -> {
          long now = System.nanoTime();
          busy[0] += event.type == SWT.PostExternalEventDispatch ? 0 : now - since[0];
          since[0] = now;
          if (event.type == SWT.Paint) {
            frames.add(busy[0] / 1e6);
            busy[0] = 0;
          }
        };
    Display display = screen.window().getWorkbench().getDisplay();
    screen.act(
        () -> {
          since[0] = System.nanoTime();
          map.canvas().addListener(SWT.Paint, clock);
          IntStream.of(SWT.PreExternalEventDispatch, SWT.PostExternalEventDispatch)
              .forEach(type -> display.addListener(type, clock));
        });
    for (int step = 0; step < STEPS; step++) {
      if (step % 20 == 0) {
        map.wheel(40, step < STEPS / 2 ? 3 : -3);
      } else {
        map.drag(0, step % 40 < 20 ? 8 : -8);
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(30));
    }
    screen.act(
        () ->
            IntStream.of(SWT.PreExternalEventDispatch, SWT.PostExternalEventDispatch)
                .forEach(type -> display.removeListener(type, clock)));
    List<Double> times = screen.read(() -> frames.stream().sorted().toList());
    System.out.printf(
        Locale.ROOT,
        "UI thread over %d frames: median %.1f ms, 99%% %.1f ms, longest %.1f ms; %d above 50 ms%n",
        times.size(),
        times.get(times.size() / 2),
        times.get(times.size() * 99 / 100),
        times.get(times.size() - 1),
        times.stream().filter(time -> time > 50).count());
    map.key(SWT.HOME);
    turn(map);
  }

  /**
   * Rotates the view with about 60 drag events per second, and counts the frames that finish
   * rendering.
   */
  private void turn(MapProbe map) {
    screen.tool("Turn the view");
    map.drag(0, 0, 0, -150);
    awaitJobs();
    AtomicInteger frames = new AtomicInteger();
    Job.getJobManager()
        .addJobChangeListener(
            new JobChangeAdapter() {
              @Override
              public void done(IJobChangeEvent event) {
                frames.addAndGet(
                    event.getJob().getName().equals("Drawing the map") && event.getResult().isOK()
                        ? 1
                        : 0);
              }
            });
    for (String round : List.of("first", "second")) {
      frames.set(0);
      long start = System.nanoTime();
      for (int step = 0; step < STEPS; step++) {
        map.drag(0, 4);
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(16));
      }
      long stop = System.nanoTime();
      int drafts = frames.get();
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(300));
      screen.await("the full picture", () -> Job.getJobManager().isIdle());
      System.out.printf(
          Locale.ROOT,
          "Turning in 3-D, %s round: %.1f frames a second; sharp after %.2f s%n",
          round,
          1e9 * drafts / (stop - start),
          (System.nanoTime() - stop) / 1e9);
    }
  }
}
