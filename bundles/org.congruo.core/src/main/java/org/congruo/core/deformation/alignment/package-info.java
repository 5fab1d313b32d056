/**
 * Estimates and removes the small motion between two surveys, from stable ground or targets. Start
 * at {@link org.congruo.core.deformation.alignment.AlignedComparison}.
 */
package org.congruo.core.deformation.alignment;
