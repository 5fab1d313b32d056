package org.congruo.ui.session;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.congruo.analysis.map.StyledResult;
import org.congruo.core.Progress;
import org.congruo.core.work.Stages;
import org.congruo.render.map.CloudSample;
import org.congruo.render.map.ResultPoints;
import org.congruo.render.map.ScanPoints;
import org.jspecify.annotations.Nullable;

/**
 * Loads and caches the scan whose points are used to draw the displayed comparison. This is the
 * later epoch's scan, unless the user asks for the reference scan.
 */
public final class ResultScans {
  private record Key(int opening, int epoch, boolean later) {}

  /**
   * A loaded scan, and its points assigned to patches. If the scan is unavailable, the points are
   * generated from the patches.
   */
  private record Read(Optional<ScanPoints> scan, ResultPoints points) {}

  private final Session session;
  private int opened;
  private final Map<Key, Read> kept = new HashMap<>();
  private @Nullable Key wanted;
  private boolean before;

  ResultScans(Session session) {
    this.session = session;
  }

  public boolean showsBefore() {
    return before;
  }

  public void showBefore(boolean reference) {
    before = reference;
    session.map().result().ifPresent(this::follow);
    session.announce(Session.Change.LAYERS);
  }

  Optional<ScanPoints> scan() {
    return Optional.ofNullable(kept.get(wanted)).flatMap(Read::scan);
  }

  Optional<ResultPoints> points() {
    return Optional.ofNullable(kept.get(wanted)).map(Read::points);
  }

  void forget() {
    opened++;
    kept.clear();
    wanted = null;
    before = false;
  }

  /** Loads the scan that a result needs, unless it is already loaded. */
  void follow(StyledResult shown) {
    Key key =
        new Key(
            opened, shown.showsVelocity() ? shown.laterEpochs().size() : shown.place(), !before);
    boolean asked = key.equals(wanted);
    wanted = key;
    kept.keySet().removeIf(other -> other.epoch() != key.epoch());
    if (asked || kept.containsKey(key)) {
      return;
    }
    Background.start(
        "Reading the scan",
        progress -> {
          Stages stages = new Stages(progress);
          Progress loading = stages.add(7);
          Progress colouring = stages.add(3);
          Optional<ScanPoints> scan = shown.scan(key.later(), new CloudSample(), loading);
          return new Read(scan, shown.points(key.later(), scan, colouring));
        },
        read -> {
          if (key.equals(wanted)) {
            kept.put(key, read);
            session.announce(Session.Change.LAYERS);
          }
        });
  }
}
