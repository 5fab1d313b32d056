package org.congruo.analysis.internal.track;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.geodesy.Ellipsoid;
import org.congruo.core.geodesy.Geodetic;
import org.congruo.core.geodesy.TangentFrame;
import org.congruo.core.georeference.World;
import org.congruo.core.trajectory.Fix;
import org.congruo.core.trajectory.Track;
import org.congruo.io.crs.DatumShift;
import org.congruo.io.crs.HeightShift;
import org.congruo.io.crs.MapProjection;
import org.jspecify.annotations.Nullable;

/**
 * Trajectories converted to one local level frame, in metres. {@code world} transforms that frame
 * to map coordinates.
 *
 * @param tangent the local tangent plane; null if the tracks have no geodetic position
 * @param datum the datum assumed for the tracks, as text
 */
public record TrackFrame(
    List<Track> tracks,
    World world,
    @Nullable TangentFrame tangent,
    @Nullable SpatialReference crs,
    String datum,
    List<Notice> warnings) {
  /** Maximum plausible height, in metres. A larger z indicates earth-centred coordinates. */
  private static final double MAX_HEIGHT = 20_000;

  /**
   * Returns Cartesian tracks without any transformation. A given coordinate system only labels
   * them.
   */
  public static TrackFrame flat(List<Track> tracks, @Nullable String crs) {
    MapProjection label = crs == null ? null : MapProjection.named(crs);
    return new TrackFrame(
        tracks,
        World.FLAT,
        null,
        label == null ? null : label.reference(),
        "the coordinates are used as they are, with x east, y north and z up",
        label == null
            ? List.of()
            : label.deprecation().map(TrackFrame::asSentence).stream().toList());
  }

  /**
   * Converts tracks to a local level frame on the ellipsoid, unless they are Cartesian and no
   * coordinate system is given.
   *
   * @param crs the output's coordinate system; the UTM zone if null
   * @param trajectoryCrs the tracks' coordinate system, if it differs from the output's
   */
  public static TrackFrame of(
      List<Track> tracks, @Nullable String crs, @Nullable String trajectoryCrs) {
    return of(tracks, crs, trajectoryCrs, true);
  }

  /**
   * Converts a track like {@link #of}, but leaves the heights unconverted, so that no geoid is
   * needed.
   */
  public static TrackFrame inPlan(Track track, @Nullable String crs) {
    return of(List.of(track), crs, null, false);
  }

  private static TrackFrame of(
      List<Track> tracks,
      @Nullable String crs,
      @Nullable String trajectoryCrs,
      boolean withHeights) {
    Track first = tracks.get(0);
    boolean onMap = !first.geodetic() && !isEarthCentred(first);
    if (onMap && crs == null && trajectoryCrs == null) {
      return flat(tracks, null);
    }
    String own = trajectoryCrs != null ? trajectoryCrs : crs;
    Require.that(
        !onMap || MapProjection.isProjected(Objects.requireNonNull(own)),
        first.name()
            + " has x, y and z, but "
            + own
            + " is not a projected system. Title the columns lat, lon and height, or name another system.");
    MapProjection source = onMap ? MapProjection.named(Objects.requireNonNull(own)) : null;
    UnaryOperator<Vector3> angles =
        trajectoryCrs == null ? UnaryOperator.identity() : MapProjection.anglesOf(trajectoryCrs);
    List<Track> inDegrees =
        tracks.stream()
            .map(track -> track.geodetic() ? moved(track, angles) : inDegrees(track, source))
            .toList();
    Geodetic site = inDegrees.get(0).middle();
    MapProjection asked =
        crs != null ? MapProjection.named(crs) : MapProjection.near(site, trajectoryCrs);
    MapProjection.Delivery delivery =
        withHeights ? asked.from(trajectoryCrs, onMap, site) : asked.inPlan();
    MapProjection target = delivery.map();
    Optional<DatumShift> shift =
        trajectoryCrs == null ? Optional.empty() : target.shiftFrom(trajectoryCrs, site);
    // Define the local level frame on the trajectory's datum, not the output's. The headings refer
    // to north on the trajectory's datum.
    TangentFrame frame =
        TangentFrame.at(shift.map(DatumShift::ellipsoid).orElseGet(target::ellipsoid), site);
    Optional<Notice> changed = shift.map(DatumShift::notice);
    UnaryOperator<Geodetic> raised =
        delivery.heights().isEmpty() ? UnaryOperator.identity() : delivery.heights().get()::apply;
    String heights = target.reference().heightSystem();
    return new TrackFrame(
        inDegrees.stream().map(track -> track.in(frame)).toList(),
        World.curved(
            frame,
            raised.andThen(
                shift.isEmpty() ? target::toMap : place -> target.toMap(shift.get().apply(place)))),
        frame,
        target.reference(),
        changed
                .map(said -> said.finding().replaceFirst("\\.$", ""))
                .orElse("the positions are taken to be in the datum " + target.datum())
            + "; "
            + delivery
                .heights()
                .map(HeightShift::inWords)
                .orElse(
                    heights == null
                        ? "heights stay ellipsoidal"
                        : "heights are taken as " + heights),
        Stream.of(
                changed.map(
                    said ->
                        asSentence(
                            said,
                            (delivery.heights().isEmpty() ? " Heights were not changed." : "")
                                + " Treat all epochs alike.")),
                trajectoryCrs == null && !onMap
                    ? doubtAboutGnss(target, site)
                    : Optional.<Notice>empty(),
                target.deprecation().map(TrackFrame::asSentence))
            .flatMap(Optional::stream)
            .toList());
  }

  private static Optional<Notice> doubtAboutGnss(MapProjection target, Geodetic site) {
    return target
        .doubtAboutGnss(site)
        .map(
            doubt ->
                doubt.rank() == Notice.Rank.SERIOUS
                    ? doubt.withRemedy("For those, give {} EPSG:4326.", Setting.TRAJECTORY_CRS)
                    : doubt);
  }

  private static Notice asSentence(Notice said) {
    return asSentence(said, "");
  }

  private static Notice asSentence(Notice said, String more) {
    String finding = Character.toUpperCase(said.finding().charAt(0)) + said.finding().substring(1);
    return new Notice(said.rank(), finding + more, said.remedy(), said.settings());
  }

  private static Track moved(Track track, UnaryOperator<Vector3> move) {
    return withPositions(track, positions(track).moved(move));
  }

  public static boolean isEarthCentred(Track track) {
    Vector3 place = track.fixes().get(0).position();
    return Math.abs(place.z()) > MAX_HEIGHT
        && Math.abs(Ellipsoid.WGS84.toGeodetic(place).height()) < MAX_HEIGHT;
  }

  private static Track inDegrees(Track track, @Nullable MapProjection source) {
    if (source != null) {
      PointCloud places = positions(track);
      source.toDegrees(places);
      return withPositions(track, places);
    }
    Require.that(
        isEarthCentred(track),
        track.name()
            + " is in another kind of coordinates than the first trajectory. Export all alike.");
    return track.with(track.fixes().stream().map(TrackFrame::fromEarthCentred).toList(), true);
  }

  private static Fix fromEarthCentred(Fix fix) {
    Geodetic place = Ellipsoid.WGS84.toGeodetic(fix.position());
    Vector3 sigma = fix.sigma();
    Vector3 level =
        sigma == null
            ? null
            : place.levelSigma(
                new double[] {
                  sigma.x() * sigma.x(), sigma.y() * sigma.y(), sigma.z() * sigma.z(), 0, 0, 0
                });
    return new Fix(fix.time(), fix.position(), level, fix.attitude(), fix.attitudeSigmaDeg())
        .at(place);
  }

  private static PointCloud positions(Track track) {
    return PointCloud.of(track.axis(0), track.axis(1), track.axis(2));
  }

  private static Track withPositions(Track track, PointCloud degrees) {
    return track.with(
        IntStream.range(0, degrees.size())
            .mapToObj(i -> track.fixes().get(i).at(degrees.point(i)))
            .toList(),
        true);
  }
}
