package org.congruo.ui.map;

import java.util.Arrays;
import java.util.Optional;
import org.congruo.analysis.session.Drawings;

/** What the left mouse button does on the map. The middle one always pans. */
enum Tool {
  INSPECT("Pan and inspect", "Drag: pan, or turn in 3-D. Wheel: zoom. Click: inspect."),
  TURN("Turn the view", "Drag or use the arrows to turn. With Shift, drag pans."),
  CLIP("Clip the view", "Drag a box around what to keep. Esc shows all again."),
  SECTION("Draw a section", "Drag a line to see its profile."),
  MEASURE("Measure", "Drag a line to see its length."),
  FIGURES("Measure mean movement and lean", Tool.CORNERS),
  BOX("Select points", "Drag a box, then choose Fit Shape."),
  STABLE("Draw stable ground", Tool.CORNERS),
  PATCH("Draw a patch", Tool.CORNERS),
  AREA("Draw an area of interest", Tool.CORNERS),
  BARE("Draw bare ground, which is no vegetation", Tool.CORNERS),
  EXCLUDE("Draw ground to leave out", Tool.CORNERS),
  EDIT("Edit the drawings", "Drag a corner. Delete removes the clicked polygon. Ctrl+Z undoes.");

  private static final String CORNERS = "Click the corners. Double-click or Enter ends.";

  final String title;
  final String help;

  Tool(String title, String help) {
    this.title = title;
    this.help = help;
  }

  boolean isPolygon() {
    return help.equals(CORNERS);
  }

  /**
   * Returns the purpose under which this tool's polygons are saved, such as stable ground; empty if
   * it saves none.
   */
  Optional<Drawings.Purpose> purpose() {
    return Arrays.stream(Drawings.Purpose.values())
        .filter(purpose -> purpose.name().equals(name()))
        .findFirst();
  }
}
