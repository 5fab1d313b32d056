/**
 * The stages of a comparison, which are the same on one machine and on a cluster. Start at {@link
 * org.congruo.analysis.internal.pipeline.Pipeline}.
 *
 * <p>For each later epoch, {@code Pipeline} runs these stages on every block:
 *
 * <ol>
 *   <li>{@code Sketch}: quick distances, from which {@code Aligner} finds the coarse alignment.
 *   <li>{@code Measure}: lays out the patches and measures their distances.
 *   <li>{@code Sample}: picks stable patches, from which {@code Aligner} estimates the fine
 *       alignment and the survey error.
 *   <li>{@code Count}: bins the p-values for the scene-wide multiple-testing correction.
 *   <li>{@code Judge}: gives the verdicts, and groups significant patches into regions.
 *   <li>{@code Seams} and {@code Rings}: volumes of regions that cross block borders, and tunnel
 *       convergence.
 * </ol>
 *
 * <p>The outcome is a {@code Findings}. After the last epoch, {@code WriteParts} writes a result
 * that is split into parts.
 *
 * <p>The terms of this package:
 *
 * <ul>
 *   <li>A <i>scene</i> is all epochs' points, split in plan into <i>blocks</i> that are processed
 *       independently. The data alone decide the blocks, so no result depends on the heap, the
 *       threads or the cluster.
 *   <li>A <i>plot</i> is a block's plan area. A block <i>owns</i> the patches centred in it, and
 *       also measures a <i>margin</i> of its neighbours' patches.
 *   <li>A <i>cell</i> is the edge of a patch. Points are stored by <i>square</i> (8 x 8 cells) and
 *       counted by <i>tract</i> (a group of squares); a block consists of tracts.
 *   <li>A <i>tile</i> is one input file, or one whole epoch, rewritten by square into the scratch
 *       folder.
 *   <li>A <i>pass</i> is an epoch with its coarse alignment, and the <i>survey</i> is the settings
 *       that every block needs.
 *   <li>The <i>driver</i> is the process that starts the stages and aggregates their results. The
 *       <i>shelf</i> stores intermediate results between stages.
 *   <li>A <i>row</i> is one patch's result in one later epoch. <i>Shown</i> patches appear in the
 *       result, and <i>drawn</i> patches are the user's polygons.
 * </ul>
 */
package org.congruo.analysis.internal.pipeline;
