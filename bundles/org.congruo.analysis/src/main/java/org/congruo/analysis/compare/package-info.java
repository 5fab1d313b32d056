/**
 * The {@code compare} and {@code monitor} jobs: they test, patch by patch, whether later epochs
 * differ from a reference. Start at {@link org.congruo.analysis.compare.CompareJob}.
 *
 * <p>A comparison runs through these classes:
 *
 * <ol>
 *   <li>{@code job.CompareKind} turns the command's options into {@code CompareSettings}.
 *   <li>{@code CompareJob}, or {@code LargeCompareJob} for Spark and for results in parts, starts a
 *       {@code CompareRun}, which drives the remaining steps.
 *   <li>{@code EpochReports} takes each later epoch's {@code EpochReport} from the {@code
 *       EpochCache}, or has {@code EpochLoader} read the points and {@code Comparison} run {@code
 *       internal.pipeline.Pipeline} on them.
 *   <li>With three or more epochs, {@code SeriesBuilder} builds each patch's time series and finds
 *       events.
 *   <li>{@code CampaignAssembly} joins the reports into a {@code CompareResult}.
 *   <li>{@code ResultFiles} writes the GeoPackage, raster, tables, report and summary.json. {@code
 *       StoredResult} opens them again.
 * </ol>
 *
 * <p>A <i>row</i> is the result of one patch in one later epoch. A <i>campaign</i> is all epochs of
 * a comparison. A result too large for the heap is split into <i>parts</i>, each a plan rectangle
 * with its own files, and an <i>overview</i> holds a regular sample of the rows. A <i>tube</i> is a
 * tunnel or a shaft; a <i>corridor</i> is a road, a railway or a dyke.
 *
 * <p>{@code MonitorJob} runs the same comparison on each scan that arrives in a folder.
 */
package org.congruo.analysis.compare;
