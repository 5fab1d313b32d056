package org.congruo.render.report;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.congruo.core.Fact;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.Campaign;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.PatchSeries;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.Tally;
import org.congruo.core.deformation.corridor.Stationing;
import org.congruo.core.deformation.series.Chronicle;
import org.congruo.core.work.Numbers;
import org.congruo.render.map.RegionLayer;
import org.congruo.render.map.Sense;

/** The report sections on a comparison's regions, objects and velocities. */
public record CampaignReport(DeformationLayer layer, Campaign campaign) {

  /**
   * If a dated series spans fewer years than this, its velocities are given per day instead of per
   * year.
   */
  private static final double MAX_DAILY_YEARS = 0.25;

  /** Returns the key figures of the patch velocities; empty if the result has no time series. */
  public List<Fact> velocityFigures() {
    if (campaign.series().isEmpty()) {
      return List.of();
    }
    Tally tally = Tally.of(campaign.velocities(layer).rows());
    long unsteady =
        campaign.series().stream().filter(one -> one.trend() == null && one.epochs() > 0).count();
    boolean daily = campaign.dated() && campaign.times().get(layer.laterEpochs()) < MAX_DAILY_YEARS;
    return Stream.concat(
            Stream.of(
                new Fact(
                    "Steady velocity",
                    "significant in "
                        + Numbers.count(tally.significant())
                        + " of "
                        + Numbers.count(tally.tested())
                        + " patches"
                        + (unsteady > 0
                            ? "; "
                                + Numbers.count(unsteady)
                                + " others changed too unevenly to have a velocity"
                            : ""))),
            fastest().stream()
                .map(
                    one ->
                        new Fact(
                            "Fastest of these",
                            Numbers.length(
                                    Math.abs(velocityOf(one))
                                        / (daily ? Chronicle.DAYS_PER_YEAR : 1))
                                + " "
                                + Sense.of(one.patch().normal()).word(velocityOf(one))
                                + " per "
                                + (daily ? "day" : campaign.timeUnit())
                                + ", at "
                                + Numbers.point(one.patch().centre()))))
        .toList();
  }

  /** Returns a table of one epoch's largest regions, as many as are numbered on a map. */
  public static Table tableOf(String title, List<Region> regions, Stationing stationing) {
    return new Table(
        title,
        Stream.concat(
                Stream.of(
                    List.of(
                        "Region",
                        "Moved",
                        "Area (m²)",
                        "Mean",
                        "Largest",
                        "Volume (m³)",
                        stationing.exists() ? "Chainage; largest at" : "Largest at")),
                regions.stream()
                    .limit(RegionLayer.MAX_NUMBERED)
                    .map(
                        region ->
                            List.of(
                                String.valueOf(region.number()),
                                Sense.of(region).describe(region.mean().value()),
                                Numbers.significant(region.area(), 3),
                                Numbers.lengthWithSigma(
                                    Math.abs(region.mean().value()), region.mean().sigma()),
                                Numbers.lengthWithSigma(
                                    Math.abs(region.extreme().value()), region.extreme().sigma()),
                                Numbers.withSigma(
                                    Math.abs(region.volume().value()), region.volume().sigma()),
                                placeOf(region, stationing))))
            .toList(),
        regions.size() > RegionLayer.MAX_NUMBERED
            ? "These are the "
                + RegionLayer.MAX_NUMBERED
                + " largest of "
                + Numbers.count(regions.size())
                + "; regions.csv has all."
            : "");
  }

  private static String placeOf(Region region, Stationing stationing) {
    if (!stationing.exists()) {
      return Numbers.point(region.centre());
    }
    Span along = stationing.spanOf(region);
    return Numbers.fixed(along.from(), 1)
        + " to "
        + Numbers.fixed(along.to(), 1)
        + " m; "
        + stationing.locate(region.centre()).describe();
  }

  /** Adds the regions and objects of each epoch from {@code first} on, newest first. */
  public void addTables(HtmlPage page, int first) {
    for (int epoch = layer.laterEpochs(); epoch >= first; epoch--) {
      String of = layer.laterEpochs() == 1 ? "" : " of " + layer.epochNames().get(epoch);
      page.table(tableOf("Regions" + of, campaign.regionsOf(epoch), Stationing.of(layer)));
      page.table(ObjectReport.tableOf("Objects" + of, campaign.objectsOf(epoch)));
    }
  }

  /** Adds the definitions of regions and objects to the technical section of a report. */
  public void addDefinitions(HtmlPage page) {
    if (!campaign.regions().isEmpty()) {
      page.paragraph(
          "A region is a group of adjacent patches that moved to one side, more clearly than chance explains. Volumes are those of regions. Each ± is one standard deviation.");
    }
    if (!campaign.objects().isEmpty()) {
      page.paragraph(
          "An object stands free in one epoch, where the beams of the other passed. It is taken as solid behind its scanned faces. The lower bound of its volume is the hull of those faces; the upper bound adds the unseen space around it.");
    }
  }

  public void addVelocities(HtmlPage page, byte[] map) {
    page.heading("Velocity");

    page.figure(
        map,
        "The steady velocity of each patch since its last step. Patches that no steady velocity fits have none.");
  }

  private Optional<PatchSeries> fastest() {
    return campaign.series().stream()
        .filter(one -> one.verdict().isSignificant())
        .max(Comparator.comparingDouble(one -> Math.abs(velocityOf(one))));
  }

  private static double velocityOf(PatchSeries series) {
    return Objects.requireNonNull(series.trend()).velocity().value();
  }
}
