package org.congruo.analysis.job;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.network.NetworkSource;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.jspecify.annotations.Nullable;

/** The parameters that say how a levelling file is read and tested. */
final class Levelling {
  static final Parameter<Double> ALPHA = Common.ALPHA.explained("The chance of any false alarm");
  private static final Parameter<Map.Entry<String, Double>> FIX =
      Parameter.of(
              "fix",
              "Known heights",
              Syntax.text("POINT=HEIGHT", Levelling::height),
              "A known height, as in A=102.5; may be repeated")
          .taking(Parameter.Count.REPEATED);
  private static final Parameter<Boolean> FREE =
      Parameter.of("free", "Free datum", Syntax.FLAG, "Let all points carry a free datum");
  private static final Parameter<Double> SIGMA_KM =
      Parameter.of(
              "sigma-km",
              "Sigma of 1 km",
              Syntax.METRES,
              "The sigma of 1 km, for a table with lengths")
          .usually(String.valueOf(NetworkSource.DEFAULT.sigmaPerKilometre()));
  static final JobKind.Group DATUM =
      new JobKind.Group("Datum", FIX, FREE, SIGMA_KM, Common.ENCODING);

  private Levelling() {}

  static NetworkSource source(Answers answers, @Nullable Path points) {
    Map<String, Double> heights = new LinkedHashMap<>();
    answers
        .all(FIX)
        .forEach(
            known ->
                Require.that(
                    heights.put(known.getKey(), known.getValue()) == null,
                    Message.of(
                        Setting.FIX,
                        " must name each point once, but has " + known.getKey() + " twice.")));
    return new NetworkSource(
        heights,
        answers.isSet(FREE),
        answers.get(SIGMA_KM),
        points,
        answers.orNull(Common.ENCODING));
  }

  private static Map.Entry<String, Double> height(String text) {
    Require.that(
        text.matches(".+=[+-]?\\d+(\\.\\d*)?"),
        "'" + text + "' must name a point with its height, as in A=102.5.");
    int equals = text.lastIndexOf('=');
    return Map.entry(text.substring(0, equals), Double.valueOf(text.substring(equals + 1)));
  }
}
