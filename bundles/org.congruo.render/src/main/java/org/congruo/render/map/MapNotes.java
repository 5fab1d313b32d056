package org.congruo.render.map;

import java.util.ArrayList;
import java.util.List;
import org.congruo.core.SpatialReference;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/** The explanatory notes printed with a map. */
public final class MapNotes {

  private MapNotes() {}

  public static String rule(DeformationLayer layer) {
    String correction =
        switch (layer.rule().correction()) {
          case FDR -> "false discovery rate controlled";
          case FWER -> "family-wise error rate controlled";
          case NONE -> "no correction for multiple testing";
        };
    boolean drawn = layer.rows().stream().limit(1).anyMatch(row -> !row.patch().name().isEmpty());
    return (drawn ? "Drawn patches" : "Patches of " + Numbers.length(layer.cell()))
        + ", tested at alpha "
        + Numbers.significant(layer.rule().alpha(), 3)
        + ", "
        + correction
        + ".";
  }

  public static String coordinates(@Nullable SpatialReference crs) {
    if (crs == null) {
      return "Local coordinates; north is taken to be +y.";
    }
    return crs.label()
        + (crs.metresPerUnit() == 1 ? "" : ", converted to metres")
        + "; grid north.";
  }

  /**
   * Returns notes on what a map sheet omits: whole views, and outlying patches beyond the frames of
   * the views shown.
   */
  static List<String> omissions(List<FaceOnView> views, List<FaceOnView> shown) {
    List<FaceOnView> leftOut = new ArrayList<>(views);
    List<PatchResult> strays = new ArrayList<>();
    for (FaceOnView view : shown) {
      leftOut.remove(view);
      Extent frame = view.extent();
      view.footprints().stream()
          .filter(footprint -> !footprint.box().intersects(frame))
          .forEach(footprint -> strays.add(footprint.row()));
    }
    List<String> notes = new ArrayList<>();
    if (!leftOut.isEmpty()) {
      notes.add(
          "Not shown: "
              + (leftOut.size() == 1 ? "1 smaller view" : leftOut.size() + " smaller views")
              + " with "
              + counted(leftOut.stream().flatMap(view -> view.rows().stream()).toList())
              + ". The workbench shows every view.");
    }
    if (!strays.isEmpty()) {
      notes.add("Far outside the frame: " + counted(strays) + ".");
    }
    return notes;
  }

  /** Returns the patch counts as a phrase, such as "1,200 patches, 35 significant". */
  public static String counted(List<PatchResult> rows) {
    long significant = rows.stream().filter(row -> row.verdict().isSignificant()).count();
    return Numbers.count(rows.size())
        + (rows.size() == 1 ? " patch, " : " patches, ")
        + (significant == 0 ? "none" : Numbers.count(significant))
        + " significant";
  }
}
