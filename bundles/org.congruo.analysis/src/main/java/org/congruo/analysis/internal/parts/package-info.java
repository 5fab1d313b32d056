/**
 * A comparison in parts, none of which outgrows a heap. {@link
 * org.congruo.analysis.internal.parts.Tiles} deals the points out, and {@link
 * org.congruo.analysis.internal.parts.PartComparison} runs the stages over the parts. Tasks hand
 * points and patches to each other in scratch files, and only summaries to the driver.
 */
package org.congruo.analysis.internal.parts;
