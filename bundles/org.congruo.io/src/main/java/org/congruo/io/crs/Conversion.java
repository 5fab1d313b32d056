package org.congruo.io.crs;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.jspecify.annotations.Nullable;

/**
 * The conversion of a cloud to a requested coordinate system.
 *
 * @param crs null for a local frame
 * @param metresPerHeight the unit in which heights are written
 * @param move transforms positions in metres; empty if they are unchanged
 * @param notices describe what is done to the cloud
 */
public record Conversion(
    @Nullable SpatialReference crs,
    double metresPerHeight,
    Optional<UnaryOperator<Vector3>> move,
    List<Notice> notices) {
  /**
   * Returns whether this conversion leaves the coordinate values unchanged, for a source file in
   * the given frame.
   */
  public boolean keepsNumbersOf(MetricFrame frame) {
    return move.isEmpty()
        && frame.readsLike(
            new MetricFrame.Target(
                    crs,
                    crs == null ? 1 : crs.metresPerUnit(),
                    metresPerHeight,
                    frame.heightSystem(),
                    null)
                .frame());
  }

  /**
   * Finds the conversion. Throws {@link BadInputException} if none exists for the system or its
   * heights.
   *
   * @param asked the target system as an EPSG code or WKT; null to keep the horizontal system
   * @param site a point of the cloud in metres, for which the transformations are chosen
   */
  public static Conversion of(MetricFrame frame, @Nullable String asked, Vector3 site) {
    if (asked == null && !HeightShift.isAskedFor()) {
      return new Conversion(
          frame.reference(),
          frame.reference() == null ? 1 : frame.heightInMetres(1),
          Optional.empty(),
          List.of());
    }
    KnownSystem own = frame.system();
    if (own == null) {
      throw new BadInputException(
          Message.of(
              "The cloud names no coordinate system to start from. Say which it is in with ",
              Setting.CRS,
              "."));
    }
    MapProjection from = new MapProjection(own, frame.heights());
    MapProjection plan =
        asked == null ? new MapProjection(own) : MapProjection.named(asked, Setting.TO_CRS);
    MapProjection to = plan.under(HeightShift.wanted(frame.heights(), plan.heights()));
    Vector3 degrees = from.degreesAt(site);
    Optional<Reprojection> way =
        Optional.of(Reprojection.at(degrees, from, to))
            .filter(unused -> !own.isSameAs(to.system()));
    Optional<DatumShift> shift = way.flatMap(Reprojection::shift);
    shift.ifPresent(DatumShift::requireKnown);
    Optional<HeightShift> heights;
    try {
      heights = HeightShift.between(own.datum(), frame.heights(), to.heights(), degrees);
    } catch (BadInputException missing) {
      throw frame.heights() != null
          ? missing
          : new BadInputException(
              Message.of(
                  missing.message(),
                  " If the cloud has those heights already, say so with ",
                  Setting.CRS,
                  "."),
              missing);
    }
    UnaryOperator<Vector3> move =
        place -> {
          Vector3 raised =
              heights.isEmpty()
                  ? place
                  : place.plus(new Vector3(0, 0, heights.get().at(from.degreesAt(place))));
          return way.isEmpty() ? raised : way.get().apply(raised);
        };
    List<Notice> notices = new ArrayList<>();
    shift.map(DatumShift::notice).ifPresent(notices::add);
    heights.ifPresent(change -> notices.add(Notice.routine("its " + change.inWords() + ".")));
    to.deprecation().ifPresent(notices::add);
    MetricFrame.of(to.reference())
        .doubtAbout(move.apply(site))
        .map(Notice::serious)
        .ifPresent(notices::add);
    Double askedUnit =
        asked == null
            ? Double.valueOf(frame.heightInMetres(1))
            : DeclaredCrs.ofUser(asked).heightUnit();
    return new Conversion(
        to.reference(),
        Objects.requireNonNullElse(askedUnit, to.reference().metresPerUnit()),
        Optional.of(move).filter(unused -> way.isPresent() || heights.isPresent()),
        notices);
  }
}
