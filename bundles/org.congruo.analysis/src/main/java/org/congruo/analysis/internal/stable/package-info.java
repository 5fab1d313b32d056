/**
 * Aligns epochs on the user's stable ground or targets, and warns of doubtful alignments. Start at
 * {@link org.congruo.analysis.internal.stable.StableGround}.
 */
package org.congruo.analysis.internal.stable;
