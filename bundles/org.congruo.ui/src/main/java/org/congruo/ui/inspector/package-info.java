/**
 * The inspector view, which shows the details of the current selection. Start at {@link
 * org.congruo.ui.inspector.InspectorView}.
 */
package org.congruo.ui.inspector;
