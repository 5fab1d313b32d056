package org.congruo.tests.workbench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Listener;
import org.junit.jupiter.api.Test;

/**
 * The workbench's half of the map benchmark: it pans and zooms, and times all that the UI thread
 * does.
 */
final class FrameTimes extends Visit {
  private static final int STEPS = 600;

  @Test
  void panAndZoom() {
    screen.command("openResult", Path.of("result").toAbsolutePath());
    importFile(Path.of("epoch.las").toAbsolutePath());
    screen.awaitText("Height");
    screen.awaitText("1,000,000 patches");
    MapProbe map = settledMap();
    map.awaitColour(100, "the map", Visit::isBlue);
    List<Double> frames = new ArrayList<>();
    long[] since = {0};
    long[] busy = {0};
    // All that the thread does while awake counts, and each paint of the map closes a frame.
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
  }
}
