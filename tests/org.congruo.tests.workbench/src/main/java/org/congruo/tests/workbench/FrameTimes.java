package org.congruo.tests.workbench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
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
    List<Double> busy = new ArrayList<>();
    long[] awake = {System.nanoTime()};
    // From waking to the next sleep: every event, paint and queued task in between.
    Listener clock =
        event -> {
          if (event.type == SWT.PostExternalEventDispatch) {
            awake[0] = System.nanoTime();
          } else {
            busy.add((System.nanoTime() - awake[0]) / 1e6);
          }
        };
    Display display = screen.window().getWorkbench().getDisplay();
    screen.act(
        () -> {
          awake[0] = System.nanoTime();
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
    Collections.sort(busy);
    System.out.printf(
        Locale.ROOT,
        "UI thread, %d stretches of work: median %.1f ms, 99%% %.1f ms, longest %.1f ms%n",
        busy.size(),
        busy.get(busy.size() / 2),
        busy.get(busy.size() * 99 / 100),
        busy.get(busy.size() - 1));
  }
}
