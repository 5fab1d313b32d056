package org.congruo.ui.inspector;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.congruo.analysis.map.PatchResiduals;
import org.congruo.analysis.map.Printing;
import org.congruo.analysis.map.StyledResult;
import org.congruo.analysis.project.Imports;
import org.congruo.analysis.project.ProjectRun;
import org.congruo.core.BadInputException;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.deformation.PatchResult;
import org.congruo.render.chart.Figure;
import org.congruo.ui.session.Focus;
import org.congruo.ui.session.LinkedView;
import org.congruo.ui.session.Session;
import org.congruo.ui.widgets.FigureCanvas;
import org.congruo.ui.widgets.Latest;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.jspecify.annotations.Nullable;

/** Shows the details of the selection. Details that need file access load in the background. */
public final class InspectorView extends LinkedView {
  private static final int FIGURE_HEIGHT = 230;

  /** Maximum length, in characters, of a value shown beside its name. Longer values go below it. */
  private static final int MAX_INLINE_LENGTH = 40;

  private final Latest reading = new Latest("Reading for the inspector");
  private @Nullable ScrolledComposite scroller;
  private int latestRequest;

  @Override
  protected void build(Composite parent) {
    ScrolledComposite made = new ScrolledComposite(parent, SWT.V_SCROLL);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(made);
    made.addListener(SWT.Resize, event -> reflow(made));
    scroller = made;
  }

  @Override
  protected void update(Session.Change change) {
    if (change != Session.Change.FOCUS && change != Session.Change.RESULT) {
      return;
    }
    latestRequest++;
    Focus focus = Session.get().focus();
    Optional<StyledResult> result = Session.get().map().result();
    if (focus instanceof Focus.OnPatch on && result.isPresent()) {
      StyledResult shown = result.get();
      PatchResult row = shown.judged().rowsOf(shown.style().epoch()).get(on.number());
      show(
          Details.ofPatch(shown, on.number()),
          (known, progress) -> {
            Details dated = shown.overTime(on.number()).map(known::with).orElse(known);
            try {
              return dated.with(PatchResiduals.of(shown.stored(), row, progress));
            } catch (BadInputException gone) {
              return dated.and(String.valueOf(gone.getMessage()));
            }
          });
    } else if (focus instanceof Focus.OnEvent on
        && result.flatMap(StyledResult::series).isPresent()) {
      show(
          Details.saying("Event " + on.event().number()),
          (known, progress) ->
              Details.of(on.event(), result.flatMap(StyledResult::series).orElseThrow()));
    } else if (focus instanceof Focus.OnItem on) {
      show(
          Details.saying(on.item().name()),
          (known, progress) -> known.with(Imports.facts(on.item(), progress)));
    } else if (focus instanceof Focus.OnJob on) {
      ProjectRun run = new ProjectRun(Session.get().project());
      Optional<String> doubt = Session.get().states().doubtAbout(on.job().name()).map(Notice::text);
      show(
          Details.saying(on.job().name()),
          (known, progress) ->
              run.lastOutcome(on.job())
                  .map(outcome -> Details.of(on.job().name(), outcome))
                  .map(details -> doubt.map(details::and).orElse(details))
                  .orElse(known.and("There is no result yet. Double-click the job to run it.")));
    } else if (focus instanceof Focus.OnFacts on) {
      show(Details.saying(on.heading()).with(on.facts()));
    } else if (focus instanceof Focus.OnRegion on) {
      show(
          Details.of(on.region()),
          (known, progress) ->
              result.flatMap(shown -> shown.overTime(on.region())).map(known::with).orElse(known));
    } else if (focus instanceof Focus.OnOutcome on
        && (change == Session.Change.FOCUS || result.isEmpty())) {
      show(Details.of(on.name(), on.outcome()));
    } else if (result.isPresent()) {
      show(
          Details.saying(result.get().title()),
          (known, progress) ->
              Details.of(known.heading(), Printing.findingsOf(result.get()).answer()));
    } else {
      show(
          Details.saying(
              "Nothing is selected",
              "Select data or a result in the project, or a patch on the map."));
    }
  }

  @Override
  public void setFocus() {
    Objects.requireNonNull(scroller).setFocus();
  }

  private void show(Details known, BiFunction<Details, Progress, Details> complete) {
    show(known);
    int asked = latestRequest;
    reading.request(
        progress -> {
          try {
            return complete.apply(known, progress);
          } catch (BadInputException fault) {
            return known.and(String.valueOf(fault.getMessage()));
          }
        },
        details -> {
          if (asked == latestRequest && !Objects.requireNonNull(scroller).isDisposed()) {
            show(details);
          }
        });
  }

  private void show(Details details) {
    ScrolledComposite own = Objects.requireNonNull(scroller);
    Arrays.stream(own.getChildren()).forEach(Control::dispose);
    Composite grid = new Composite(own, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).margins(8, 8).spacing(10, 4).applyTo(grid);
    bold(text(grid, details.heading(), 2));
    details.paragraphs().forEach(paragraph -> text(grid, paragraph, 2));
    Predicate<Fact> wide =
        fact -> fact.value().length() > MAX_INLINE_LENGTH || fact.name().length() > 14;
    boolean mostlyWide =
        2 * details.facts().stream().filter(wide).count() >= details.facts().size();
    for (Fact fact : details.facts()) {
      int span = mostlyWide || wide.test(fact) ? 2 : 1;
      Label name = Widgets.label(grid, Widgets.plain(fact.name()));
      GridDataFactory.swtDefaults().align(SWT.BEGINNING, SWT.BEGINNING).span(span, 1).applyTo(name);
      bold(name);
      text(grid, fact.value(), span);
    }
    for (Figure figure : details.figures()) {
      text(grid, figure.caption(), 2);
      FigureCanvas canvas = new FigureCanvas(grid);
      GridDataFactory.fillDefaults()
          .span(2, 1)
          .grab(true, false)
          .hint(100, FIGURE_HEIGHT)
          .applyTo(canvas.control());
      canvas.show(figure);
    }
    own.setContent(grid);
    reflow(own);
  }

  private static void bold(Label label) {
    label.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT));
  }

  private static Label text(Composite grid, String words, int span) {
    Label label = new Label(grid, SWT.WRAP);
    label.setText(Widgets.plain(words));
    GridDataFactory.fillDefaults().span(span, 1).grab(true, false).applyTo(label);
    return label;
  }

  private static void reflow(ScrolledComposite scroller) {
    if (scroller.getContent() instanceof Composite grid && !grid.isDisposed()) {
      int width = scroller.getClientArea().width;
      grid.setSize(width, grid.computeSize(width, SWT.DEFAULT).y);
    }
  }
}
