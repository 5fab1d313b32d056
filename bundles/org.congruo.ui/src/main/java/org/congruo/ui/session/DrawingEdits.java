package org.congruo.ui.session;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.congruo.analysis.project.Item;
import org.congruo.analysis.session.Drawings;

/** Applies and undoes edits to the polygons that the user has drawn, such as stable ground. */
public final class DrawingEdits {
  private record Step(Drawings.Purpose purpose, List<Drawings.Drawn> before, Optional<Path> file) {}

  private final Deque<Step> history = new ArrayDeque<>();

  /**
   * Queued edits. They run in order, since each starts from the file that the previous one wrote.
   */
  private final Deque<Runnable> waiting = new ArrayDeque<>();

  DrawingEdits() {}

  public void change(Drawings.Purpose purpose, UnaryOperator<List<Drawings.Drawn>> change) {
    queue(() -> store(purpose, change, history::push));
  }

  public void undo() {
    queue(
        () -> {
          if (history.isEmpty()) {
            next();
            return;
          }
          Step last = history.pop();
          store(last.purpose(), now -> last.before(), step -> {});
        });
  }

  void clear() {
    history.clear();
    waiting.clear();
  }

  private void queue(Runnable edit) {
    waiting.add(edit);
    if (waiting.size() == 1) {
      edit.run();
    }
  }

  private void next() {
    waiting.poll();
    Optional.ofNullable(waiting.peek()).ifPresent(Runnable::run);
  }

  private void store(
      Drawings.Purpose purpose, UnaryOperator<List<Drawings.Drawn>> change, Consumer<Step> done) {
    Drawings drawings = new Drawings(Session.get().project(), Session.get().map().crs());
    Background.start(
        "Storing the polygons",
        progress -> {
          List<Drawings.Drawn> before = drawings.polygons(purpose);
          return new Step(purpose, before, drawings.store(purpose, change.apply(before)));
        },
        step -> {
          done.accept(step);
          show(step);
          next();
        },
        cancelled -> next());
  }

  private static void show(Step step) {
    Session session = Session.get();
    String name = step.purpose().title();
    Optional<Item> layer = step.file().map(file -> new Item(Item.Kind.LAYER, name, file));
    session.edit(
        session
            .project()
            .withItems(
                Stream.concat(
                        session.project().items().stream()
                            .filter(item -> !item.name().equals(name)),
                        layer.stream())
                    .toList()));
    layer.ifPresentOrElse(Showing::item, () -> session.map().remove(name));
  }
}
