package org.congruo.analysis.job;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.network.NetworkSource;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.network.spatial.Mark;
import org.jspecify.annotations.Nullable;

/** The parameters for reading a levelling file, and for the datum and tests of any network. */
final class Levelling {
  static final Parameter<Double> ALPHA = Common.ALPHA.explained("The chance of any false alarm");
  private static final Parameter<Map.Entry<String, Vector3>> FIX =
      Parameter.of(
              "fix",
              "Known points",
              Syntax.text("POINT=HEIGHT", Levelling::place),
              "A known height as in A=102.5, or a place as in A=x,y,z or A=x,y, or just A where it has one; may be repeated")
          .taking(Parameter.Count.REPEATED);
  static final Parameter<Boolean> FREE =
      Parameter.of(
          "free",
          "Free datum",
          Syntax.FLAG,
          "Adjust as a free network, with all points defining the datum");
  static final Parameter<Double> SIGMA_KM =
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
    fixed(answers)
        .forEach(
            (id, place) -> {
              Require.that(
                  Double.isFinite(place.z()),
                  Message.of(
                      "The file has no angles, distances or baselines under a header with from and to, and counts as levelling. There ",
                      Setting.FIX,
                      " must name a point with its height, as in " + id + "=102.5."));
              heights.put(id, place.z());
            });
    return new NetworkSource(
        heights,
        answers.isSet(FREE),
        answers.get(SIGMA_KM),
        points,
        answers.orNull(Common.ENCODING));
  }

  static Map<String, Vector3> fixed(Answers answers) {
    Map<String, Vector3> places = new LinkedHashMap<>();
    answers
        .all(FIX)
        .forEach(
            known ->
                Require.that(
                    places.put(known.getKey(), known.getValue()) == null,
                    Message.of(
                        Setting.FIX,
                        " must name each point once, but has " + known.getKey() + " twice.")));
    return places;
  }

  private static Map.Entry<String, Vector3> place(String text) {
    String number = "[+-]?\\d+(\\.\\d*)?";
    Require.that(
        text.matches("[^=]+|.+=" + number + "(," + number + "){0,2}"),
        "'"
            + text
            + "' must name a point with its height, as in A=102.5, or with its place, as in A=x,y,z.");
    int equals = text.lastIndexOf('=');
    if (equals < 0) {
      return Map.entry(text, Mark.NOWHERE);
    }
    double[] values =
        Stream.of(text.substring(equals + 1).split(",")).mapToDouble(Double::parseDouble).toArray();
    return Map.entry(
        text.substring(0, equals),
        values.length == 1
            ? new Vector3(Double.NaN, Double.NaN, values[0])
            : new Vector3(values[0], values[1], values.length == 2 ? Double.NaN : values[2]));
  }
}
