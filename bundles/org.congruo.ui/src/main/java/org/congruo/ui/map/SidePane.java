package org.congruo.ui.map;

import java.util.List;
import java.util.Optional;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Tally;
import org.congruo.core.deformation.style.LegendEntry;
import org.congruo.core.work.Numbers;
import org.congruo.render.map.FaceOnView;
import org.congruo.render.map.MapNotes;
import org.congruo.ui.result.EpochMap;
import org.congruo.ui.result.MappedResult;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Composite;

/** Beside the map: the legend, the chosen patch, and what the result is. */
final class SidePane {
  private final ScrolledComposite scroller;
  private final Composite content;
  private final Section legend;
  private final Section patch;
  private final Section about;

  SidePane(Composite parent) {
    scroller = new ScrolledComposite(parent, SWT.V_SCROLL);
    content = new Composite(scroller, SWT.NONE);
    GridLayoutFactory.fillDefaults().margins(10, 6).spacing(0, 14).applyTo(content);
    legend = new Section(content, 3);
    patch = new Section(content, 2);
    about = new Section(content, 1);
    scroller.setContent(content);
    scroller.addListener(SWT.Resize, event -> reflow());
  }

  void showMap(MappedResult result, EpochMap epoch, FaceOnView view) {
    legend.restart("Significant movement");
    legend.paragraph("Along the normal; + is " + view.positiveDirection() + ".");
    List<LegendEntry> entries = result.scale().entries();
    for (int i = 0; i < entries.size(); i++) {
      legend.swatch(entries.get(i));
      legend.wideCell(entries.get(i).label());
      legend.cell(Numbers.count(epoch.classCounts()[i]), SWT.END);
    }
    describe(result.stored(), epoch);
    reflow();
  }

  void showPatch(Optional<PatchResult> row) {
    patch.restart("Patch");
    if (row.isEmpty()) {
      patch.paragraph("Click a patch to see its numbers.");
    }
    for (PatchFacts.Fact fact : row.map(PatchFacts::of).orElse(List.of())) {
      patch.cell(fact.name(), SWT.BEGINNING);
      patch.wideCell(fact.value());
    }
    reflow();
    if (row.isPresent()) {
      // In a low window the numbers lie below the legend, out of sight.
      scroller.showControl(patch.control());
    }
  }

  private void describe(StoredResult stored, EpochMap epoch) {
    Tally tally = epoch.tally();
    about.restart(stored.layer().epochNames().get(0) + " → " + epoch.name());
    about.paragraph(
        Numbers.count(tally.significant())
            + " of "
            + Numbers.count(tally.tested())
            + " tested patches changed significantly.");
    about.paragraph(MapNotes.rule(stored.layer()));
    about.paragraph(MapNotes.coordinates(stored.crs()));
    about.paragraph("Saved in " + stored.folder());
  }

  private void reflow() {
    int width = scroller.getClientArea().width;
    content.setSize(width, content.computeSize(width, SWT.DEFAULT).y);
    content.layout(true, true);
  }
}
