package org.congruo.io.layer;

import java.math.BigDecimal;
import java.util.List;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.style.LegendEntry;

/** A legend as a rule-based QGIS style. Outlines have the fill's colour, so walls show in plan. */
final class QgisStyle {
  private QgisStyle() {}

  static String of(List<LegendEntry> legend, int epoch) {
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
              + escape(filter(entry, epoch))
              + "\"/>\n");
      symbols.append(symbol(i, entry));
    }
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

  private static String filter(LegendEntry entry, int epoch) {
    return "\"epoch\" = "
        + epoch
        + " AND \"verdict\" = '"
        + entry.verdict().keyword()
        + "'"
        + (Double.isFinite(entry.from())
            ? " AND \"distance\" >= " + BigDecimal.valueOf(entry.from()).toPlainString()
            : "")
        + (Double.isFinite(entry.to())
            ? " AND \"distance\" < " + BigDecimal.valueOf(entry.to()).toPlainString()
            : "");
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
}
