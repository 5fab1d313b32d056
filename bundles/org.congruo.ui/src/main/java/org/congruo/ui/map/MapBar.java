package org.congruo.ui.map;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.congruo.analysis.map.ResultView;
import org.congruo.analysis.map.StyledResult;
import org.congruo.core.work.Numbers;
import org.congruo.render.map.Perspective;
import org.congruo.render.map.Viewpoint;
import org.congruo.ui.session.MapContent;
import org.congruo.ui.session.Session;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;

/** The toolbar above the map, for choosing the view, epoch and tool. */
final class MapBar {
  private static final List<Viewpoint> SIDES =
      List.of(
          Viewpoint.ABOVE,
          Viewpoint.facing(180),
          Viewpoint.facing(270),
          Viewpoint.facing(0),
          Viewpoint.facing(90));

  private final MapContent content = Session.get().map();
  private final MapCanvas map;
  private final Combo view;
  private final Combo epoch;
  private final Scale time;
  private final List<ToolItem> steps = new ArrayList<>();
  private final ToolItem before;
  private final List<ToolItem> tools = new ArrayList<>();

  MapBar(Composite row, MapCanvas map, Consumer<Tool> onTool) {
    this.map = map;
    view = Widgets.choice(row, 130, this::look);
    view.setToolTipText("View");
    epoch = Widgets.choice(row, 70, index -> content.showEpoch(index + 1));
    epoch.setToolTipText("Later epoch");
    time = new Scale(row, SWT.HORIZONTAL);

    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(70, SWT.DEFAULT)
        .applyTo(time);
    time.addListener(SWT.Selection, event -> content.showEpoch(time.getSelection() + 1));
    ((GridLayout) row.getLayout()).numColumns++;
    ToolBar bar = new ToolBar(row, SWT.FLAT);

    steps.add(
        Widgets.tool(bar, SWT.PUSH, "previous", "Previous epoch (Page Up)", () -> stepEpoch(-1)));
    steps.add(Widgets.tool(bar, SWT.PUSH, "next", "Next epoch (Page Down)", () -> stepEpoch(1)));
    before =
        Widgets.tool(
            bar,
            SWT.CHECK,
            "before",
            "Show the result on the reference scan (B)",
            () -> content.scans().showBefore(!content.scans().showsBefore()));
    new ToolItem(bar, SWT.SEPARATOR);
    for (Tool tool : Tool.values()) {
      ToolItem item =
          Widgets.tool(
              bar, SWT.RADIO, "tool-" + tool.name().toLowerCase(Locale.ROOT), tool.title, () -> {});
      tools.add(item);
      item.addListener(
          SWT.Selection,
          event -> {
            if (item.getSelection()) {
              onTool.accept(tool);
            }
          });
    }
    new ToolItem(bar, SWT.SEPARATOR);
    Widgets.tool(
        bar,
        SWT.PUSH,
        "fit",
        "Show everything (Home)",
        () -> map.look(map.camera().viewpoint(), map.camera().view()));
  }

  static void stepEpoch(int step) {
    MapContent content = Session.get().map();
    content.showEpoch(content.epoch() + step);
  }

  /** Selects the default tool. */
  void putToolDown() {
    tools.forEach(item -> item.setSelection(item.equals(tools.get(0))));
    tools.get(0).notifyListeners(SWT.Selection, new Event());
  }

  void update() {
    List<String> names = content.result().map(StyledResult::laterEpochs).orElse(List.of());
    Widgets.include(epoch, names.size() > 1);
    Widgets.offer(epoch, names, content.epoch() - 1);
    Widgets.include(time, names.size() > 2);
    time.setMaximum(Math.max(1, names.size() - 1));
    time.setPageIncrement(Math.max(1, names.size() / 10));
    time.setSelection(content.epoch() - 1);
    // Show the epoch's full name as a tooltip, since the drop-down list is too narrow for a date
    // and time.
    time.setToolTipText(epoch.getText());
    before.setEnabled(content.result().isPresent());
    before.setSelection(content.scans().showsBefore());
    steps.forEach(step -> step.setEnabled(names.size() > 1));
    showView();
  }

  /**
   * Updates the drop-down list of views: the result's plans and elevations first, then the standard
   * directions and the 3-D view.
   */
  void showView() {
    Camera camera = map.camera();
    List<ResultView> own = content.views();
    List<String> titles =
        Stream.of(
                own.stream()
                    .map(
                        one ->
                            one.title()
                                + ": "
                                + Numbers.count(one.members().length)
                                + (one.members().length == 1 ? " patch" : " patches")),
                SIDES.stream().map(side -> side.title() + (own.isEmpty() ? "" : ", everything")),
                Stream.of("3-D view"))
            .flatMap(Function.identity())
            .toList();
    int side = SIDES.indexOf(camera.viewpoint());
    Widgets.offer(
        view,
        titles,
        camera.view().map(own::indexOf).orElse(own.size() + (side < 0 ? SIDES.size() : side)));
  }

  private void look(int index) {
    List<ResultView> own = content.views();
    if (index < own.size()) {
      map.look(own.get(index).viewpoint(), Optional.of(own.get(index)));
    } else {
      map.look(
          index - own.size() < SIDES.size()
              ? SIDES.get(index - own.size())
              : content
                  .result()
                  .map(
                      shown ->
                          Perspective.sideFor(own.get(0).viewpoint(), shown.patches().landmarks()))
                  .orElse(Viewpoint.facing(150).turned(0, 30)),
          Optional.empty());
    }
  }
}
