package org.congruo.render.map;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Face;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.style.LegendEntry;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/** Patches in their class colours, flat or with relief shading. */
public final class PatchLayer implements MapLayer {
  public static final Swatch UNCOMPARED =
      new Swatch("Scanned, not compared", ColourScale.UNCOMPARED);

  /**
   * Alpha (0 to 255) of the grey patches without significant movement, when they are drawn over an
   * orthophoto or basemap. All other patches are opaque.
   */
  private static final int STILL_ALPHA = 0x58;

  /**
   * Maximum number of patches printed as vector graphics. A larger layer is printed as an image,
   * since it would overload PDF viewers.
   */
  private static final int MAX_VECTOR_PATCHES = 150_000;

  private final List<PatchResult> rows;
  private final ColourScale scale;
  private final byte[] classes;
  private final PatchPlanes planes;
  private final int[] shown;
  private final Look look;

  /**
   * How the patches are drawn.
   *
   * @param faceOn whether overlapping patches are ordered by significance instead of depth
   * @param lit whether they are shaded by their relief
   * @param scan the source of the relief; if null, the patches' planes
   * @param surroundings whether scan points outside the patches are drawn too
   * @param overBackdrop whether an orthophoto or basemap lies beneath the patches
   * @param width the size factor of scan points drawn in the patches' colours
   */
  private record Look(
      boolean faceOn,
      boolean lit,
      @Nullable ScanPoints scan,
      boolean surroundings,
      boolean overBackdrop,
      double width) {}

  /** Creates a layer of all rows, with the nearest drawn on top. */
  public PatchLayer(List<PatchResult> rows, ColourScale scale) {
    this.rows = rows;
    this.scale = scale;
    shown = Ranking.range(0, rows.size());
    look = new Look(false, false, null, false, false, 1);
    planes = new PatchPlanes(rows, !scale.isOfVelocity());
    classes = new byte[rows.size()];
    for (int i = 0; i < classes.length; i++) {
      classes[i] = (byte) scale.indexOf(rows.get(i));
    }
  }

  private PatchLayer(PatchLayer all, int[] shown, Look look) {
    rows = all.rows;
    scale = all.scale;
    classes = all.classes;
    planes = all.planes;
    this.shown = shown;
    this.look = look;
  }

  /**
   * Returns a layer of only the patches with these indices. Where they overlap, significant ones
   * are drawn on top.
   */
  public PatchLayer faceOn(int[] members) {
    return new PatchLayer(
        this,
        members,
        new Look(true, look.lit, look.scan, look.surroundings, look.overBackdrop, look.width));
  }

  public PatchLayer faceOn() {
    return faceOn(shown);
  }

  /**
   * Returns a copy with relief shading.
   *
   * @param scan the source of the relief; if null, the patch planes are used
   * @param surroundings whether scan points outside the patches are drawn too
   */
  public PatchLayer lit(@Nullable ScanPoints scan, boolean surroundings) {
    return new PatchLayer(
        this,
        shown,
        new Look(look.faceOn, true, scan, surroundings && scan != null, false, look.width));
  }

  /**
   * Returns a copy for drawing over an orthophoto or basemap. The copy leaves the area around the
   * patches empty, and draws unmoved patches translucent.
   */
  public PatchLayer overBackdrop() {
    return new PatchLayer(
        this, shown, new Look(look.faceOn, look.lit, look.scan, false, true, look.width));
  }

  @Override
  public PatchLayer styled(LayerStyle style) {
    return new PatchLayer(
        this,
        shown,
        new Look(
            look.faceOn, look.lit, look.scan, look.surroundings, look.overBackdrop, style.width()));
  }

  /**
   * Returns the legend with a patch count per class. Empty classes are omitted, unless their
   * verdict is "not significant".
   */
  @Override
  public List<Swatch> legend() {
    int[] counts = new int[scale.entries().size()];
    Arrays.stream(shown).forEach(patch -> counts[classes[patch]]++);
    List<LegendEntry> entries = scale.entries(sense());
    return Stream.concat(
            IntStream.range(0, counts.length)
                .filter(i -> counts[i] > 0 || entries.get(i).verdict() == Verdict.NOT_SIGNIFICANT)
                .mapToObj(
                    i ->
                        new Swatch(
                            entries.get(i).label(),
                            entries.get(i).rgb(),
                            entries.get(i).hatched(),
                            Numbers.count(counts[i]))),
            Stream.of(UNCOMPARED).filter(unused -> look.surroundings))
        .toList();
  }

  @Override
  public List<Vector3> landmarks() {
    return Arrays.stream(Sampling.scattered(shown.length, 3000))
        .boxed()
        .flatMap(k -> rows.get(shown[k]).patch().outline().stream())
        .toList();
  }

  /**
   * Returns the words, such as "up" and "down", that describe positive and negative distances on
   * the drawn patches.
   */
  public Sense sense() {
    return Sense.of(Arrays.stream(shown).mapToObj(rows::get).toList());
  }

  public LegendEntry classOf(int patch) {
    return scale.entries().get(classes[patch]);
  }

  public List<PatchResult> rows() {
    return rows;
  }

  /**
   * Returns the legend classes, indexed by {@link #classNumberOf}, with the direction of movement
   * in their labels.
   */
  public List<LegendEntry> classes() {
    return scale.entries(sense());
  }

  public int classNumberOf(int patch) {
    return classes[patch];
  }

  double width() {
    return look.width;
  }

  @Override
  public void paint(Surface surface) {
    rasterise(surface);
    PatchRelief lit = reliefOf(surface);
    int[] colours = scale.entries().stream().mapToInt(entry -> colourOf(entry).getRGB()).toArray();
    int width = surface.viewport().width();
    int[] patches = surface.patches();
    int[] pixels = surface.pixels();
    for (int at = 0; at < pixels.length; at++) {
      if (patches[at] >= 0 && classOf(patches[at]).hatched()) {
        pixels[at] =
            Relief.OPAQUE
                | Hatching.at(
                    classOf(patches[at]).rgb(), at % width, at / width, surface.density());
      } else if (patches[at] >= 0) {
        int colour = colours[classes[patches[at]]];
        pixels[at] = lit == null ? colour : Relief.lit(colour, lit.relief().at(at));
      } else if (lit != null && lit.around().get(at)) {
        pixels[at] = Relief.lit(Relief.OPAQUE | ColourScale.UNCOMPARED, lit.relief().at(at));
      }
    }
  }

  /** Prints the patches as vector areas. Only their shading is an image. */
  @Override
  public void print(Graphics2D graphics, MapScene scene) {
    if (shown.length > MAX_VECTOR_PATCHES || !look.faceOn || !scene.clip().slabs().isEmpty()) {
      MapLayer.super.print(graphics, scene);
      return;
    }
    // Merge all patches of a colour class into one path, so that neither seams nor overlaps show.
    Map<LegendEntry, Path2D> areas = new LinkedHashMap<>();
    Arrays.stream(shown)
        .boxed()
        .sorted(Comparator.comparingDouble(patch -> importance(patch, scene.viewpoint())))
        .forEach(
            patch ->
                areas
                    .computeIfAbsent(
                        classOf(patch), unused -> new Path2D.Double(Path2D.WIND_NON_ZERO))
                    .append(outlineOf(patch, scene), false));
    graphics.setStroke(new BasicStroke(0.5f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    areas.forEach((entry, area) -> printArea(graphics, entry, area));
    Surface veil = new Surface(scene, scene.printDensity(), Detail.FULL);
    rasterise(veil);
    PatchRelief lit = reliefOf(veil);
    if (lit != null) {
      for (int at = 0; at < veil.pixels().length; at++) {
        int patch = veil.patches()[at];
        veil.pixels()[at] =
            lit.around().get(at)
                ? Relief.lit(Relief.OPAQUE | ColourScale.UNCOMPARED, lit.relief().at(at))
                : patch < 0 || classOf(patch).hatched() ? 0 : Relief.veil(lit.relief().at(at));
      }
      veil.printOn(graphics);
    }
  }

  private void printArea(Graphics2D graphics, LegendEntry entry, Path2D area) {
    Color colour = colourOf(entry);
    if (entry.hatched()) {
      Hatching.fill(graphics, area, entry.rgb());
      return;
    }
    graphics.setColor(colour);
    graphics.fill(area);
    // The stroke closes the seams that PDF viewers show, and keeps an edge-on patch visible.
    if (colour.getAlpha() == 255) {
      graphics.draw(area);
    }
  }

  /** Returns a patch's outline, with outer rings and holes wound in opposite directions. */
  private Path2D outlineOf(int patch, MapScene scene) {
    Vector3 near = scene.viewpoint().towardsViewer();
    List<List<Vector3>> rings = rows.get(patch).patch().face().rings();
    return ShapeLayer.trace(
        IntStream.range(0, rings.size())
            .mapToObj(i -> new Face(rings.get(i)).facing(near.times(i == 0 ? 1 : -1)).outline())
            .toList(),
        true,
        scene.viewpoint(),
        scene.viewport());
  }

  private Color colourOf(LegendEntry entry) {
    boolean clear = look.overBackdrop && entry.rgb() == ColourScale.GREY;
    return new Color((clear ? STILL_ALPHA << 24 : Relief.OPAQUE) | entry.rgb(), true);
  }

  private @Nullable PatchRelief reliefOf(Surface surface) {
    ScanPoints scan = look.scan;
    return !look.lit
        ? null
        : scan == null
            ? PatchRelief.of(surface, planes)
            : PatchRelief.of(surface, planes, scan, look.surroundings);
  }

  /**
   * Rasterises the patches, writing each pixel's patch index and depth into the surface's buffers.
   */
  private void rasterise(Surface surface) {
    Viewport port = surface.viewport();
    Viewpoint side = surface.viewpoint();
    PatchBrush brush = new PatchBrush(surface);
    for (int patch : shown) {
      Vector3 centre = planes.centreOf(patch);
      double radius = planes.radiusOf(patch) * port.scale() * side.magnificationAt(centre);
      double x = surface.x(centre);
      double y = surface.y(centre);
      if (x + radius < 0
          || y + radius < 0
          || x - radius > port.width()
          || y - radius > port.height()
          || !side.sees(centre)
          || !surface.clip().holds(centre)) {
        continue;
      }
      brush.take(
          patch,
          look.faceOn ? importance(patch, side) : 0,
          centre.dot(side.towardsViewer()),
          rows.get(patch).verdict().isSignificant());
      if (radius < 0.75) {
        brush.dot(x, y);
      } else {
        brush.fill(rows.get(patch).patch().face());
      }
    }
  }

  /**
   * Returns a patch's drawing priority: significant over not significant over untestable. If a
   * bridge deck and its soffit both moved, the one facing the viewer wins.
   */
  private double importance(int patch, Viewpoint side) {
    PatchResult row = rows.get(patch);
    if (!row.verdict().isSignificant()) {
      return classOf(patch).hatched() ? 0 : 1;
    }
    double size = Math.abs(row.distance());
    return (row.patch().normal().dot(side.towardsViewer()) < 0 ? 2 : 3) + size / (1 + size);
  }
}
