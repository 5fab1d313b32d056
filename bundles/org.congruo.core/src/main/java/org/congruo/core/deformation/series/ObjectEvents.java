package org.congruo.core.deformation.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.Estimate;

/**
 * Tracks objects that appeared or disappeared through the epochs. {@link StepSearch} misses these
 * objects, because their patches are untestable.
 */
final class ObjectEvents {
  private ObjectEvents() {}

  /**
   * Returns one event per tracked object. The objects must be in epoch order; {@code usable} lists
   * the epochs that were used, starting with 0.
   */
  static List<Event> of(List<ChangedObject> objects, int[] usable) {
    List<List<ChangedObject>> tracks = new ArrayList<>();
    for (ChangedObject object : objects) {
      int place = Arrays.binarySearch(usable, object.epoch());
      // Continue a track across a gap of one epoch, since a single scan may miss an object.
      tracks.stream()
          .filter(
              track ->
                  isSame(last(track), object)
                      && place - Arrays.binarySearch(usable, last(track).epoch()) <= 2)
          .findFirst()
          .ifPresentOrElse(
              track -> track.add(object), () -> tracks.add(new ArrayList<>(List.of(object))));
    }
    return tracks.stream().map(track -> eventOf(track, usable)).toList();
  }

  private static boolean isSame(ChangedObject earlier, ChangedObject later) {
    return earlier.kind() == later.kind()
        && earlier.epoch() < later.epoch()
        && earlier.centre().minus(later.centre()).length()
            < Math.max(earlier.length(), earlier.height()) / 2;
  }

  private static ChangedObject last(List<ChangedObject> track) {
    return track.get(track.size() - 1);
  }

  private static Event eventOf(List<ChangedObject> track, int[] usable) {
    ChangedObject first = track.get(0);
    int before = usable[Arrays.binarySearch(usable, first.epoch()) - 1];
    int newest = usable[usable.length - 1];
    boolean stays = last(track).epoch() == newest;
    double side = first.kind() == ChangedObject.Kind.APPEARED ? 1 : -1;
    Estimate unknown = new Estimate(Double.NaN, Double.NaN);
    return new Event(
        0,
        stays ? Event.Kind.STEP : Event.Kind.TRANSIENT,
        new Event.Period(
            before,
            first.epoch(),
            stays ? first.epoch() : last(track).epoch(),
            first.epoch(),
            first.epoch() == newest),
        new Event.Place(
            first.centre(), Vector3.UP, List.of(first.outline()), new int[0], new double[0]),
        first.outline().area(),
        unknown,
        new Estimate(side * first.volume().value(), first.volume().sigma()),
        unknown,
        null,
        new Curve(new Readings.Builder(0).build(), new double[0], new double[0]));
  }
}
