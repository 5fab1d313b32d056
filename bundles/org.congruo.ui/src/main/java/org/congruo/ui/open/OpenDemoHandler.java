package org.congruo.ui.open;

import java.nio.file.Path;
import org.congruo.analysis.demo.DemoJob;
import org.congruo.ui.map.MapView;
import org.congruo.ui.result.MappedResult;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.runtime.Platform;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;

/** Simulates and compares the demo bridge, in our own corner of the workspace. */
public final class OpenDemoHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    Path out =
        Platform.getStateLocation(FrameworkUtil.getBundle(getClass()))
            .append("demo")
            .toFile()
            .toPath();
    MapView.load(
        HandlerUtil.getActiveWorkbenchWindowChecked(event),
        "Running the demo",
        progress -> MappedResult.of(new DemoJob(out).run(progress)));
    return null;
  }
}
