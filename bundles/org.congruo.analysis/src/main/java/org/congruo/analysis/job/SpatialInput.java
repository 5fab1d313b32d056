package org.congruo.analysis.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.network.SpatialSource;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.io.network.AngleText;

/** The parameters that say how a network in 2-D or 3-D is read. */
final class SpatialInput {
  static final Parameter<Path> POINTS =
      Parameter.of(
          "points",
          "Places",
          Syntax.file(Syntax.TABLES),
          "Known or approximate places as id,x,y,z; a column role may say fixed, reference or object");
  static final Parameter<String> CRS =
      Common.CRS
          .explained("The coordinate system of the places, such as EPSG:25832")
          .otherwise("none");
  private static final Parameter<List<String>> REFERENCE =
      Parameter.of(
              "reference",
              "Reference points",
              Syntax.text(
                  "POINTS", text -> Stream.of(text.split(",", -1)).map(String::strip).toList()),
              "The points that are meant to stand still, joined by commas")
          .otherwise("the fixed points, or all");
  private static final Parameter<SpatialSource.AngleUnit> ANGLES =
      Parameter.of(
              "angles",
              "Unit of angles",
              Syntax.choice(SpatialSource.AngleUnit.class),
              "The unit of a table's angles; dms is ddd.mmss")
          .usually("deg");
  private static final Parameter<Double> SIGMA_ANGLE =
      Parameter.of(
              "sigma-angle",
              "Sigma of an angle",
              Syntax.text("ARCSEC", SpatialInput::arcSeconds),
              "The sigma of a direction or zenith angle in one set, in arcseconds or as 0.3mgon")
          .usually("1");
  private static final Parameter<Double> SIGMA_DISTANCE =
      Parameter.of(
              "sigma-distance",
              "Sigma of a distance",
              Syntax.METRES,
              "The constant part of a distance's sigma")
          .usually("0.001");
  private static final Parameter<Double> SIGMA_PPM =
      Parameter.of(
              "sigma-ppm",
              "Its ppm",
              Syntax.number("PPM", "ppm"),
              "The part of a distance's sigma that grows with the distance")
          .usually("1.5");
  private static final Parameter<Boolean> CURVATURE =
      Parameter.of(
          "curvature", "Earth curvature", Syntax.FLAG, "Allow for earth curvature and refraction");
  private static final Parameter<Double> REFRACTION =
      Parameter.of(
              "refraction",
              "Refraction",
              Syntax.number("K", ""),
              "The coefficient of refraction; implies earth curvature")
          .otherwise("0.13");
  private static final Parameter<Double> MAP_SCALE =
      Parameter.of(
              "map-scale",
              "Scale of the map",
              Syntax.text(
                  "FACTOR|crs",
                  text -> text.equalsIgnoreCase("crs") ? Double.NaN : Syntax.decimal(text)),
              "The factor from ground to grid, or crs for that of the coordinate system")
          .usually("1");
  static final JobKind.Group TOTAL_STATION =
      new JobKind.Group(
          "Total station",
          ANGLES,
          SIGMA_ANGLE,
          SIGMA_DISTANCE,
          SIGMA_PPM,
          CURVATURE,
          REFRACTION,
          MAP_SCALE);
  static final JobKind.Group PLACES = new JobKind.Group("Places", POINTS, REFERENCE, CRS);

  private SpatialInput() {}

  static boolean isIn(Path file, Answers answers) {
    return SpatialSource.isSpatial(file, answers.orNull(Common.ENCODING));
  }

  static SpatialSource source(Answers answers) {
    return new SpatialSource(
        Levelling.fixed(answers),
        answers.isSet(Levelling.FREE),
        Set.copyOf(answers.find(REFERENCE).orElse(List.of())),
        answers.orNull(POINTS),
        answers.orNull(Common.ENCODING),
        answers.get(ANGLES),
        new SpatialSource.Accuracy(
            answers.get(SIGMA_ANGLE),
            answers.get(SIGMA_DISTANCE),
            answers.get(SIGMA_PPM),
            answers.get(Levelling.SIGMA_KM)),
        new SpatialSource.Earth(
            answers.isSet(CURVATURE) || answers.find(REFRACTION).isPresent(),
            answers.find(REFRACTION).orElse(SpatialSource.DEFAULT.earth().refraction()),
            answers.get(MAP_SCALE)),
        answers.orNull(CRS));
  }

  /**
   * Throws if a levelling network is given options that apply only to 2-D and 3-D networks, and
   * would be silently ignored.
   */
  static void requireUnused(Answers answers, Path levelling, Parameter<?>... others) {
    Stream.concat(Stream.of(REFERENCE), Stream.of(others))
        .forEach(
            one ->
                Require.that(
                    answers.textsOf(one).stream().allMatch("false"::equals),
                    Message.of(
                        levelling + " is a levelling network, which takes no ",
                        one.mention(),
                        ". Leave it out.")));
  }

  private static double arcSeconds(String text) {
    String number = text.replaceFirst("\\s*[^\\d.,]+$", "");
    String unit = text.substring(number.length()).strip();
    return Syntax.decimal(number)
        * (unit.isEmpty()
            ? 1
            : AngleText.sizeOf(unit)
                    .orElseThrow(
                        () ->
                            new BadInputException(
                                "'" + text + "' must be seconds of arc, or end in mgon or cc."))
                / AngleText.ARC_SECOND);
  }
}
