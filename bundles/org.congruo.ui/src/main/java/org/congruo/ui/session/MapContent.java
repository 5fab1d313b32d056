package org.congruo.ui.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.congruo.analysis.map.LayerLoader;
import org.congruo.analysis.map.LoadedLayer;
import org.congruo.analysis.map.ResultStyle;
import org.congruo.analysis.map.ResultView;
import org.congruo.analysis.map.StyledResult;
import org.congruo.analysis.session.MapFiles;
import org.congruo.analysis.session.ViewState;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.render.map.Clip;
import org.congruo.render.map.MapLayer;
import org.congruo.render.map.MapScene;
import org.congruo.render.map.ObjectLayer;
import org.congruo.render.map.PatchLayer;
import org.congruo.render.map.ShapeLayer;
import org.congruo.render.map.Viewpoint;
import org.congruo.ui.widgets.Latest;
import org.jspecify.annotations.Nullable;

/** The layers of the map, which include at most one comparison result. */
public final class MapContent {
  private static final String PATCHES = "Patches";
  private static final String OBJECTS = "Objects";
  private static final String AXIS = "Chainage";
  private static final String EVENTS = "Events";

  private final Session session;
  private Optional<ViewState.Sight> sight = Optional.empty();
  private Optional<ViewState.Sight> wantedSight = Optional.empty();
  private final Latest styling = new Latest("Colouring the map");
  private final List<LayerEntry> layers = new ArrayList<>();

  /** The latest load request for each layer name. The results of older requests are discarded. */
  private final Map<String, Object> reads = new HashMap<>();

  private @Nullable SpatialReference crs;

  /** The map's previous coordinate system, restored when the comparison is removed; may be null. */
  private @Nullable SpatialReference displaced;

  private @Nullable StyledResult result;
  private @Nullable ResultStyle wantedStyle;
  private int wantedEpoch;
  private List<ResultView> views = List.of();
  private Optional<Box> box = Optional.empty();
  private Clip clip = Clip.NONE;
  private final ResultScans scans;

  /** Basemap loads, deferred until the map has a coordinate system. */
  private final List<Runnable> waiting = new ArrayList<>();

  /** A rectangle that the user drew on the map. */
  public record Box(Viewpoint viewpoint, Vector3 corner, Vector3 opposite) {}

  MapContent(Session session) {
    this.session = session;
    scans = new ResultScans(session);
  }

  /** Returns the kind of result layer that a layer name in a saved {@link ViewState} refers to. */
  static LayerEntry.Content contentNamed(String name) {
    return switch (name) {
      case PATCHES -> new LayerEntry.Patches();
      case OBJECTS -> new LayerEntry.Things();
      case AXIS -> new LayerEntry.Axis();
      case EVENTS -> new LayerEntry.Events();
      default -> new LayerEntry.Outlines();
    };
  }

  /** Returns the layers, the topmost first. */
  public List<LayerEntry> layers() {
    return List.copyOf(layers);
  }

  public @Nullable SpatialReference crs() {
    return crs;
  }

  public Optional<StyledResult> result() {
    return Optional.ofNullable(result);
  }

  /** Returns the most recently requested style, which may not have been applied yet. */
  public Optional<ResultStyle> style() {
    return Optional.ofNullable(wantedStyle);
  }

  public List<ResultView> views() {
    return views;
  }

  public Optional<Box> box() {
    return box;
  }

  public void mark(Optional<Box> drawn) {
    box = drawn;
  }

  public ResultScans scans() {
    return scans;
  }

  public Clip clip() {
    return clip;
  }

  public void clipTo(Clip other) {
    if (!other.equals(clip)) {
      clip = other;
      session.announce(Session.Change.LAYERS);
    }
  }

  /** Returns the layers that are drawn, the lowest first. */
  public List<MapScene.Stacked> stack(Viewpoint viewpoint, Optional<ResultView> view) {
    // In 3-D, leave out the compared scans while the result is visible, since they would z-fight
    // with it.
    boolean covered =
        viewpoint.isOblique()
            && layers.stream()
                .anyMatch(
                    entry -> entry.visible() && entry.content() instanceof LayerEntry.Patches);
    List<MapScene.Stacked> stack = new ArrayList<>();
    for (LayerEntry entry : layers) {
      if (entry.visible() && !(covered && isCompared(entry))) {
        stack.add(
            0,
            new MapScene.Stacked(
                titleOf(entry),
                layerOf(entry, viewpoint, view),
                entry.opacity(),
                entry.attribution()));
      }
    }
    return stack;
  }

  private boolean isCompared(LayerEntry entry) {
    List<String> names = Objects.requireNonNull(result).judged().epochNames();
    return entry.scan().isPresent()
        && entry.content() instanceof LayerEntry.Loaded loaded
        && (names.contains(entry.name())
            || names.contains(String.valueOf(loaded.files().get(0).getFileName())));
  }

  public String titleOf(LayerEntry entry) {
    return entry.content() instanceof LayerEntry.Patches
        ? Objects.requireNonNull(result).style().quantity().title()
        : entry.name();
  }

  /** Returns an entry's drawable layer. If {@code view} is present, other patches are left out. */
  public MapLayer layerOf(LayerEntry entry, Viewpoint viewpoint, Optional<ResultView> view) {
    if (entry.content() instanceof LayerEntry.Loaded loaded) {
      return loaded.layer().styled(entry.style());
    }
    StyledResult shown = Objects.requireNonNull(result);
    if (entry.content() instanceof LayerEntry.Things) {
      return (viewpoint.isOblique()
              ? ObjectLayer.boxes(shown.objects())
              : ObjectLayer.of(shown.objects(), viewpoint))
          .styled(entry.style());
    }
    if (entry.content() instanceof LayerEntry.Axis
        || entry.content() instanceof LayerEntry.Events) {
      return (entry.content() instanceof LayerEntry.Axis ? shown.axis() : shown.eventLayer())
          .orElseGet(() -> new ShapeLayer(List.of(), List.of()))
          .styled(entry.style());
    }
    if (entry.content() instanceof LayerEntry.Outlines) {
      return shown.regionLayer(viewpoint).styled(entry.style());
    }
    PatchLayer all = shown.patches().styled(entry.style());
    if (viewpoint.isOblique()) {
      return scans.points().map(points -> points.inColoursOf(all)).orElse(all.lit(null, false));
    }
    List<LayerEntry> beneath =
        layers.stream().skip(placeOf(entry) + 1L).filter(LayerEntry::visible).toList();
    boolean bare = beneath.stream().allMatch(other -> other.scan().isEmpty());
    PatchLayer seen =
        view.map(one -> all.faceOn(one.members()))
            .orElseGet(() -> viewpoint.isPlan() ? all.faceOn() : all)
            .lit(scans.scan().orElse(null), bare && viewpoint.towardsViewer().z() >= 0);
    return bare && viewpoint.isPlan() && beneath.stream().anyMatch(LayerEntry::isBackdrop)
        ? seen.overBackdrop()
        : seen;
  }

  /** Loads a layer in the background, replacing any of the same name. */
  public void load(
      String name, List<Path> files, BiFunction<LayerLoader, Progress, LoadedLayer> source) {
    if (crs == null && MapFiles.isBasemap(files.get(0))) {
      waiting.add(() -> load(name, files, source));
      session.warnAlso(
          List.of(
              Notice.routine(name + " will show once the map has data with a coordinate system.")));
      return;
    }
    LayerLoader loader = new LayerLoader(crs);
    Object read = new Object();
    reads.put(name, read);
    Background.start(
        "Reading " + name,
        progress -> source.apply(loader, progress),
        loaded -> {
          if (!reads.remove(name, read)) {
            return;
          }
          if (crs != null && !Objects.equals(loader.crs(), crs) && !crs.equals(loaded.crs())) {
            load(name, files, source);
            return;
          }
          crs = crs == null ? loaded.crs() : crs;
          put(
              inFreeColour(
                  new LayerEntry(
                      name, new LayerEntry.Loaded(loaded.layer(), files, source), true)));
          readWaiting();
          if (!loaded.warnings().isEmpty()) {
            session.warnAlso(loaded.warnings());
          }
        });
  }

  /** Shows a comparison, and reprojects the other layers into its coordinate system. */
  void show(OpenedResult opened) {
    SpatialReference own = opened.result().stored().crs();
    boolean moves = own != null && crs != null && !own.equals(crs);
    displaced = moves && displaced == null ? crs : displaced;
    crs = own == null ? crs : own;
    session.focusOn(new Focus.OnNothing());
    dropSection();
    result = opened.result();
    wantedStyle = opened.result().style();
    wantedEpoch = opened.result().place();
    views = opened.views();
    clip = Clip.NONE;
    scans.forget();
    scans.follow(opened.result());
    readWaiting();
    insert(new LayerEntry(PATCHES, new LayerEntry.Patches(), true));
    insert(new LayerEntry("Regions", new LayerEntry.Outlines(), false));
    layers.removeIf(
        entry ->
            entry.content() instanceof LayerEntry.Things
                || entry.content() instanceof LayerEntry.Axis
                || entry.content() instanceof LayerEntry.Events);
    opened
        .result()
        .eventLayer()
        .ifPresent(unused -> insert(new LayerEntry(EVENTS, new LayerEntry.Events(), true)));
    opened
        .result()
        .axis()
        .ifPresent(unused -> insert(new LayerEntry(AXIS, new LayerEntry.Axis(), true)));
    if (!opened.result().stored().campaign().objects().isEmpty()) {
      insert(new LayerEntry(OBJECTS, new LayerEntry.Things(), true));
    }
    session.announce(Session.Change.RESULT);
    session.announce(Session.Change.LAYERS);
    if (moves) {
      readAgain();
    }
  }

  private void readAgain() {
    for (LayerEntry entry : layers()) {
      if (entry.content() instanceof LayerEntry.Loaded loaded) {
        load(entry.name(), loaded.files(), loaded.source());
      }
    }
  }

  /** Discards the section profile, which is stale for another result, epoch or test rule. */
  private void dropSection() {
    if (session.section().isPresent()) {
      session.showFigures(List.of());
    }
  }

  /**
   * Replaces the layers, the comparison, the coordinate system and the camera with those of a saved
   * map.
   */
  void restore(
      Optional<OpenedResult> opened,
      List<LayerEntry> entries,
      @Nullable SpatialReference system,
      Optional<ViewState.Sight> from) {
    session.focusOn(new Focus.OnNothing());
    layers.clear();
    layers.addAll(entries);
    crs = system;
    displaced = null;
    result = opened.map(OpenedResult::result).orElse(null);
    wantedStyle = opened.map(one -> one.result().style()).orElse(null);
    wantedEpoch = opened.map(one -> one.result().place()).orElse(0);
    views = opened.map(OpenedResult::views).orElse(List.of());
    wantedSight = from;
    scans.forget();
    opened.map(OpenedResult::result).ifPresent(scans::follow);
    session.announce(Session.Change.RESULT);
    session.announce(Session.Change.LAYERS);
  }

  Optional<ViewState.Sight> sight() {
    return sight;
  }

  /** Records the current camera. */
  public void looksAt(ViewState.Sight now) {
    sight = Optional.of(now);
  }

  void wantSight(ViewState.Sight wanted) {
    wantedSight = Optional.of(wanted);
  }

  /** Returns and clears the camera requested by a newly opened project or result. */
  public Optional<ViewState.Sight> takeWantedSight() {
    Optional<ViewState.Sight> wanted = wantedSight;
    wantedSight = Optional.empty();
    return wanted;
  }

  /** Returns the number of the most recently requested later epoch, counted from 1. */
  public int epoch() {
    return wantedEpoch;
  }

  /** Shows another later epoch, if it exists. */
  public void showEpoch(int number) {
    if (result != null && number >= 1 && number <= result.laterEpochs().size()) {
      wantedEpoch = number;
      ResultStyle style = Objects.requireNonNull(wantedStyle);
      restyle(result.judged().laterEpochs() == 1 ? style : style.inEpoch(number));
    }
  }

  public void restyle(ResultStyle style) {
    StyledResult from = Objects.requireNonNull(result);
    wantedEpoch = from.judged().laterEpochs() == 1 ? wantedEpoch : style.epoch();
    int epoch = wantedEpoch;
    List<ResultView> then = views;
    wantedStyle = style;
    styling.request(
        progress -> epoch == from.place() ? from.restyled(style) : from.at(epoch, style),
        styled -> {
          if (isShowing(then)) {
            result = styled;
            scans.follow(styled);
            dropSection();
            // A selected region or measurement is stale after a change of epoch or test rule.
            if (session.focus() instanceof Focus.OnFacts
                || (session.focus() instanceof Focus.OnRegion on
                    && !styled.regions().contains(on.region()))) {
              session.focusOn(new Focus.OnNothing());
            }
            session.announce(Session.Change.RESULT);
          }
        });
  }

  /** Returns whether these views belong to the comparison currently on the map. */
  @SuppressWarnings("ReferenceEquality") // Identity suffices: each opened result has its own list.
  public boolean isShowing(List<ResultView> some) {
    return views == some;
  }

  public void replace(LayerEntry old, LayerEntry changed) {
    layers.replaceAll(entry -> isSame(entry, old) ? changed : entry);
    session.announce(Session.Change.LAYERS);
  }

  /** Moves a layer within the list: up for a negative step, and down for a positive one. */
  public void move(LayerEntry entry, int step) {
    int place = placeOf(entry);
    if (place >= 0 && place + step >= 0 && place + step < layers.size()) {
      Collections.swap(layers, place, place + step);
      session.announce(Session.Change.LAYERS);
    }
  }

  public void remove(LayerEntry removed) {
    if (removed.content() instanceof LayerEntry.Loaded) {
      reads.remove(removed.name());
      layers.removeIf(entry -> isSame(entry, removed));
    } else {
      dropResult();
      if (displaced != null) {
        crs = displaced;
        displaced = null;
        readAgain();
      }
    }
    crs = layers.isEmpty() ? null : crs;
    session.announce(Session.Change.LAYERS);
  }

  /** Removes a layer, even if it is still being read. */
  void remove(String name) {
    reads.remove(name);
    layers.stream().filter(entry -> entry.name().equals(name)).toList().forEach(this::remove);
  }

  void clear() {
    layers.clear();
    crs = null;
    displaced = null;
    box = Optional.empty();
    waiting.clear();
    dropResult();
    session.announce(Session.Change.LAYERS);
  }

  public int placeOf(LayerEntry wanted) {
    return IntStream.range(0, layers.size())
        .filter(i -> isSame(layers.get(i), wanted))
        .findFirst()
        .orElse(-1);
  }

  private void dropResult() {
    dropSection();
    session.focusOn(new Focus.OnNothing());
    layers.removeIf(entry -> !(entry.content() instanceof LayerEntry.Loaded));
    result = null;
    wantedStyle = null;
    views = List.of();
    clip = Clip.NONE;
    scans.forget();
    session.announce(Session.Change.RESULT);
  }

  private void readWaiting() {
    List<Runnable> ready = crs == null ? List.of() : List.copyOf(waiting);
    waiting.removeAll(ready);
    ready.forEach(Runnable::run);
  }

  private LayerEntry inFreeColour(LayerEntry entry) {
    Set<Integer> taken =
        layers.stream()
            .filter(other -> !isSame(other, entry))
            .flatMap(other -> other.ownColour().stream())
            .collect(Collectors.toSet());
    return entry
        .ownColour()
        .filter(taken::contains)
        .flatMap(
            unused -> LayerLoader.COLOURS.stream().filter(rgb -> !taken.contains(rgb)).findFirst())
        .map(free -> entry.styled(entry.style().coloured(free), entry.attribution()))
        .orElse(entry);
  }

  private void put(LayerEntry entry) {
    insert(entry);
    session.announce(Session.Change.LAYERS);
  }

  private void insert(LayerEntry entry) {
    int place = placeOf(entry);
    if (place >= 0) {
      LayerEntry old = layers.get(place);
      layers.set(
          place,
          entry
              .shown(entry.visible() || old.visible(), old.opacity())
              .styled(old.style(), old.attribution()));
    } else {
      layers.add(
          (int) layers.stream().takeWhile(above -> above.rank() < entry.rank()).count(), entry);
    }
  }

  private static boolean isSame(LayerEntry one, LayerEntry other) {
    return one.name().equals(other.name())
        && one.content().getClass().equals(other.content().getClass());
  }
}
