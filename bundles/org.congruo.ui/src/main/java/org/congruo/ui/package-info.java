/**
 * The Eclipse perspective, and the ids that host applications may rely on. Start at {@link
 * org.congruo.ui.DeformationPerspective}.
 *
 * <p>The views share their state through the package {@code session}. Nothing slow runs on the UI
 * thread.
 */
package org.congruo.ui;
