/**
 * The result of a comparison: patches, their verdicts, regions and series. Start at {@link
 * org.congruo.core.deformation.DeformationLayer}.
 *
 * <p>This package is public API and holds only values. Its subpackages compute them, starting in
 * {@code comparison}.
 */
package org.congruo.core.deformation;
