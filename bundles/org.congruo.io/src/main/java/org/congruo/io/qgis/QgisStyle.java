package org.congruo.io.qgis;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.series.Event;
import org.congruo.core.deformation.style.EventColours;
import org.congruo.core.deformation.style.LegendEntry;
import org.congruo.core.deformation.style.ObjectColours;
import org.congruo.core.work.Markup;

/** The style of a vector layer in QGIS: its rules, its labels, and the units of its columns. */
public final class QgisStyle {
  private static final int MOVED = 0xD7191C;
  private static final int STILL = 0x707070;
  private static final int UNTESTABLE = 0xE7A3DC;
  private static final int INK = 0x222222;

  /** Maps a regular expression for column names to the unit of those columns. */
  private static final Map<String, String> UNITS =
      Map.of(
          "[ds]?[xyz]|(distance|sigma)(_\\d+)?|lod|detectable|(mean|extreme|change)(_sigma)?|length|width|height|radius|residual|(before|after)(_[xyz])?",
          "m",
          "area|out_of_tolerance",
          "m²",
          "volume(_\\w+)?|(significant_)?(cut|fill|net)(_sigma)?|bridged",
          "m³");

  private final List<Symbol> symbols;

  /** A QGIS expression; empty for no labels. */
  private final String label;

  /** What the geometries of a layer are. */
  public enum Shape {
    POINT,
    LINE,
    AREA
  }

  private QgisStyle(List<Symbol> symbols, String label) {
    this.symbols = symbols;
    this.label = label;
  }

  /**
   * Returns a style that classifies features by their verdict and a column's value. It shows one
   * epoch, or all if {@code epoch} is 0.
   */
  public static QgisStyle byVerdict(List<LegendEntry> legend, String column, int epoch) {
    return of(
        legend,
        entry ->
            inEpoch(epoch)
                + "\"verdict\" = '"
                + entry.verdict().keyword()
                + "'"
                + within(entry, column)
                + ofReason(entry, legend));
  }

  public static QgisStyle byValue(List<LegendEntry> legend, String column, int epoch) {
    return of(
        legend,
        entry ->
            inEpoch(epoch)
                + "\""
                + column
                + "\" IS "
                + (entry.verdict() == Verdict.UNTESTABLE ? "NULL" : "NOT NULL")
                + within(entry, column)
                + ofReason(entry, legend));
  }

  /**
   * Returns a style that classifies one epoch's patches by their "tolerance" column. The legend
   * must be in the order: above, below, undecided, within, untestable.
   */
  public static QgisStyle byConformity(List<LegendEntry> legend, int epoch) {
    List<String> filters =
        List.of(
            "'out' AND \"distance\" > 0",
            "'out' AND \"distance\" < 0",
            "'undecided'",
            "'in'",
            "'untestable'");
    return of(
        legend, entry -> inEpoch(epoch) + "\"tolerance\" = " + filters.get(legend.indexOf(entry)));
  }

  /**
   * Returns a style that draws the outlines of one epoch's regions. Regions of more than one patch
   * are labelled with their number.
   */
  public static QgisStyle ofRegions(int epoch) {
    return new QgisStyle(
        List.of(new Symbol("Region", "\"epoch\" = " + epoch, Symbol.Form.OUTLINE, INK, 0)),
        "if(\"patches\" > 1, \"region\", NULL)");
  }

  /**
   * Returns a style that draws each event's outline in the colour of its kind, and labels the event
   * with its number.
   */
  public static QgisStyle ofEvents() {
    return new QgisStyle(
        Arrays.stream(Event.Kind.values())
            .map(
                kind ->
                    new Symbol(
                        capital(kind.keyword()),
                        "\"kind\" = '" + kind.keyword() + "'",
                        Symbol.Form.OUTLINE,
                        EventColours.of(kind),
                        0))
            .toList(),
        "'E' || \"event\"");
  }

  /**
   * Returns a style for one epoch's objects. It draws each object's outline in the colour of its
   * kind, and labels the object with its number.
   */
  public static QgisStyle ofObjects(int epoch) {
    return new QgisStyle(
        Arrays.stream(ChangedObject.Kind.values())
            .map(
                kind ->
                    new Symbol(
                        "Object that " + kind.keyword(),
                        inEpoch(epoch) + "\"kind\" = '" + kind.keyword() + "'",
                        Symbol.Form.OUTLINE,
                        ObjectColours.of(kind),
                        0))
            .toList(),
        "'O' || \"object\"");
  }

  /**
   * Returns the default style for a layer: coloured by verdict, and labelled by name or id.
   *
   * @param verdicts the verdicts that occur in the layer
   * @param epoch the layer's last epoch, which is the one shown; 0 if it has no epoch column
   */
  public static QgisStyle usual(
      String name, Shape shape, List<String> columns, Set<String> verdicts, int epoch) {
    Symbol.Form form =
        shape == Shape.POINT
            ? Symbol.Form.MARK
            : shape == Shape.LINE ? Symbol.Form.LINE : Symbol.Form.OUTLINE;
    String others = verdicts.isEmpty() ? "TRUE" : "coalesce(\"verdict\", '') = ''";
    List<Symbol> symbols = new ArrayList<>();
    for (String verdict : verdicts.stream().filter(one -> !one.isEmpty()).sorted().toList()) {
      boolean bad = Set.of("moved", "wrong").contains(verdict);
      symbols.add(
          new Symbol(
              capital(verdict),
              inEpoch(epoch) + "\"verdict\" = '" + verdict + "'",
              form,
              bad
                  ? MOVED
                  : Set.of("untestable", "not_found").contains(verdict) ? UNTESTABLE : STILL,
              bad ? 1 : 0));
    }
    symbols.add(
        new Symbol(
            verdicts.isEmpty() ? capital(name) : "No verdict",
            inEpoch(epoch) + others,
            form,
            INK,
            0));
    String label =
        columns.contains("net")
            ? "concat(\"name\", ' ', format_number(\"net\", 1), ' m³')"
            : Stream.of("id", "part", "body")
                .filter(
                    column ->
                        columns.indexOf(column) == 0
                            && (shape == Shape.POINT || verdicts.isEmpty()))
                .findFirst()
                .map(column -> "\"" + column + "\"")
                .orElse("");
    return new QgisStyle(symbols, label);
  }

  /** Returns this style as QML, for a layer with these columns. */
  public String toQml(List<String> columns) {
    return Qml.document(
        "styleCategories=\"Symbology|Labeling|Fields\" labelsEnabled=\""
            + (label.isEmpty() ? 0 : 1)
            + "\"",
        "<renderer-v2 type=\"RuleRenderer\" symbollevels=\"1\">\n<rules key=\"root\">\n"
            + numbered(Symbol::rule)
            + "</rules>\n<symbols>\n"
            + numbered(Symbol::xml)
            + "</symbols>\n</renderer-v2>\n"
            + labelling()
            + aliases(columns));
  }

  private String numbered(BiFunction<Symbol, Integer, String> xml) {
    return IntStream.range(0, symbols.size())
        .mapToObj(i -> xml.apply(symbols.get(i), i))
        .collect(Collectors.joining());
  }

  private String labelling() {
    return label.isEmpty()
        ? ""
        : """
        <labeling type="simple"><settings>
        <text-style fieldName="%s" isExpression="1" fontSize="9" fontSizeUnit="Point" fontWeight="75" textColor="34,34,34,255" textOpacity="1">
        <text-buffer bufferDraw="1" bufferSize="0.8" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1"/>
        </text-style>
        <text-format/><placement placement="0" dist="1" distUnits="MM"/><rendering drawLabels="1"/>
        </settings></labeling>
        """
            .formatted(Markup.escape(label));
  }

  private static String aliases(List<String> columns) {
    return columns.stream()
        .flatMap(
            column ->
                UNITS.entrySet().stream()
                    .filter(unit -> column.matches(unit.getKey()))
                    .map(
                        unit ->
                            "<alias field=\"%1$s\" name=\"%1$s (%2$s)\"/>\n"
                                .formatted(column, unit.getValue())))
        .collect(Collectors.joining("", "<aliases>\n", "</aliases>\n"));
  }

  /** Builds a style from a legend, with significant patches drawn on top. */
  private static QgisStyle of(List<LegendEntry> legend, Function<LegendEntry, String> filter) {
    return new QgisStyle(
        legend.stream()
            .map(
                entry ->
                    new Symbol(
                        entry.label(),
                        filter.apply(entry),
                        entry.hatched() ? Symbol.Form.HATCH : Symbol.Form.FILL,
                        entry.rgb(),
                        entry.verdict().isSignificant()
                            ? 2
                            : entry.verdict() == Verdict.NOT_SIGNIFICANT ? 1 : 0))
            .toList(),
        "");
  }

  /**
   * Returns the filter on the "reason" column for a class of untestable patches. QGIS draws every
   * matching rule, so the catch-all class must exclude the reasons that have their own class.
   */
  private static String ofReason(LegendEntry entry, List<LegendEntry> legend) {
    List<Reason> reasons =
        entry.reasons().isEmpty()
            ? legend.stream().flatMap(other -> other.reasons().stream()).toList()
            : entry.reasons();
    return entry.verdict() != Verdict.UNTESTABLE || reasons.isEmpty()
        ? ""
        : reasons.stream()
            .map(Reason::keyword)
            .collect(
                Collectors.joining(
                    "', '",
                    " AND \"reason\"" + (entry.reasons().isEmpty() ? " NOT" : "") + " IN ('",
                    "')"));
  }

  private static String inEpoch(int epoch) {
    return epoch == 0 ? "" : "\"epoch\" = " + epoch + " AND ";
  }

  private static String within(LegendEntry entry, String column) {
    BiFunction<String, Double, String> limit =
        (relation, value) ->
            Double.isFinite(value)
                ? " AND \""
                    + column
                    + "\" "
                    + relation
                    + " "
                    + BigDecimal.valueOf(value).toPlainString()
                : "";
    // Also test the value's sign. The legend class nearest to zero has no limit on the side towards
    // zero. Without a test of sign or verdict, that class would also match values of the opposite
    // sign.
    String side =
        !entry.isMovement()
            ? ""
            : " AND \"" + column + "\" " + (entry.verdict() == Verdict.POSITIVE ? ">= 0" : "< 0");
    return limit.apply(">=", entry.from()) + limit.apply("<", entry.to()) + side;
  }

  private static String capital(String keyword) {
    return Character.toUpperCase(keyword.charAt(0)) + keyword.substring(1).replace('_', ' ');
  }
}
