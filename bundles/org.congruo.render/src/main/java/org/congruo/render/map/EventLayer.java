package org.congruo.render.map;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.core.Fact;
import org.congruo.core.deformation.series.Chronicle;
import org.congruo.core.deformation.series.Event;
import org.congruo.core.deformation.style.EventColours;
import org.congruo.core.work.Numbers;

/** Draws the events of a monitoring series as numbered outlines. */
public final class EventLayer {
  private EventLayer() {}

  /** Returns a layer of the events that had begun by an epoch. */
  public static ShapeLayer of(Chronicle chronicle, int epoch, Function<Event, List<Fact>> factsOf) {
    List<Event> begun =
        chronicle.events().stream().filter(event -> event.period().first() <= epoch).toList();
    List<ShapeLayer.Shape> outlines = new ArrayList<>();
    List<ShapeLayer.Shape> marks = new ArrayList<>();
    for (Event event : begun) {
      int rgb = EventColours.of(event.kind());
      List<Fact> facts =
          Stream.concat(
                  Stream.of(new Fact("Event", String.valueOf(event.number()))),
                  factsOf.apply(event).stream())
              .toList();
      event
          .place()
          .faces()
          .forEach(
              face ->
                  outlines.add(
                      new ShapeLayer.Shape(
                          ShapeLayer.Kind.POLYGON, face.rings(), rgb, "", 0, facts)));
      marks.add(
          new ShapeLayer.Shape(
              ShapeLayer.Kind.POINT,
              List.of(List.of(event.place().centre())),
              rgb,
              "E" + event.number(),
              0,
              facts));
    }
    outlines.addAll(marks);
    return new ShapeLayer(
        outlines,
        begun.stream()
            .collect(Collectors.groupingBy(Event::kind, TreeMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .map(
                kind ->
                    MapLayer.Swatch.ofOutline(
                        "Event: " + kind.getKey().keyword(),
                        EventColours.of(kind.getKey()),
                        Numbers.count(kind.getValue())))
            .toList(),
        -1,
        LayerStyle.USUAL);
  }
}
