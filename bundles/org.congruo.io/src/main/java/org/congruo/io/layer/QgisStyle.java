package org.congruo.io.layer;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.style.LegendEntry;
import org.congruo.core.deformation.style.ObjectColours;

/** A legend as a rule-based QGIS style. Outlines have the fill's colour, so walls show in plan. */
final class QgisStyle {
  private QgisStyle() {}

  /** Classes the features of one epoch, or all for 0, by their verdict and a column. */
  static String byVerdict(List<LegendEntry> legend, String column, int epoch) {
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

  /** Every rule that matches is drawn, so the class of all other reasons leaves out the named. */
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

  /** Hatches the objects of one epoch by their kind. */
  static String ofObjects(int epoch) {
    return of(
        Arrays.stream(ChangedObject.Kind.values())
            .map(
                kind ->
                    new LegendEntry(
                        kind.keyword(), Verdict.UNTESTABLE, 0, 0, ObjectColours.of(kind), true))
            .toList(),
        entry -> inEpoch(epoch) + "\"kind\" = '" + entry.label() + "'");
  }

  static String byValue(List<LegendEntry> legend, String column, int epoch) {
    return of(
        legend,
        entry ->
            inEpoch(epoch)
                + "\""
                + column
                + "\" IS "
                + (entry.verdict() == Verdict.UNTESTABLE ? "NULL" : "NOT NULL")
                + within(entry, column));
  }

  private static String inEpoch(int epoch) {
    return epoch == 0 ? "" : "\"epoch\" = " + epoch + " AND ";
  }

  private static String of(List<LegendEntry> legend, Function<LegendEntry, String> filter) {
    StringBuilder rules = new StringBuilder();
    StringBuilder symbols = new StringBuilder();
    for (int i = 0; i < legend.size(); i++) {
      LegendEntry entry = legend.get(i);
      rules.append(
          "<rule key=\"class"
              + i
              + "\" symbol=\""
              + i
              + "\" label=\""
              + escape(entry.label())
              + "\" filter=\""
              + escape(filter.apply(entry))
              + "\"/>\n");
      symbols.append(symbol(i, entry));
    }
    return document(rules, symbols);
  }

  private static String document(CharSequence rules, CharSequence symbols) {
    return """
        <!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
        <qgis version="3.22.0" styleCategories="Symbology">
        <renderer-v2 type="RuleRenderer" symbollevels="1">
        <rules key="root">
        %s</rules>
        <symbols>
        %s</symbols>
        </renderer-v2>
        </qgis>
        """
        .formatted(rules, symbols);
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
    return limit.apply(">=", entry.from()) + limit.apply("<", entry.to());
  }

  private static String symbol(int number, LegendEntry entry) {
    String colour =
        (entry.rgb() >> 16)
            + ","
            + ((entry.rgb() >> 8) & 0xFF)
            + ","
            + (entry.rgb() & 0xFF)
            + ",255";
    // Later passes are drawn on top, so that no layer of patches hides a significant one.
    int pass =
        entry.verdict().isSignificant() ? 2 : entry.verdict() == Verdict.NOT_SIGNIFICANT ? 1 : 0;
    return """
        <symbol name="%s" type="fill" alpha="1">
        <layer class="SimpleFill" pass="%s" enabled="1"><Option type="Map">
        <Option type="QString" name="color" value="%s"/>
        <Option type="QString" name="style" value="%s"/>
        <Option type="QString" name="outline_color" value="%s"/>
        <Option type="QString" name="outline_width" value="0.2"/>
        <Option type="QString" name="outline_width_unit" value="MM"/>
        </Option></layer>
        </symbol>
        """
        .formatted(number, pass, colour, entry.hatched() ? "b_diagonal" : "solid", colour);
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** Draws the lines of arrows red where they moved, and grey elsewhere. */
  static String arrows() {
    String line =
        """
   <symbol name="%s" type="line" alpha="1">
     <layer class="SimpleLine" pass="0" enabled="1"><Option type="Map">
       <Option type="QString" name="line_color" value="%s"/>
       <Option type="QString" name="line_width" value="0.4"/>
       <Option type="QString" name="line_width_unit" value="MM"/>
     </Option></layer>
   </symbol>
   """;
    return document(
        "<rule key=\"moved\" symbol=\"0\" label=\"Moved\" filter=\"verdict = 'moved'\"/>\n<rule key=\"still\" symbol=\"1\" label=\"Not significant\" filter=\"ELSE\"/>\n",
        line.formatted(0, "215,25,28,255") + line.formatted(1, "138,138,138,255"));
  }
}
