/**
 * The files behind the workbench's map: the user's drawings and the saved view. Start at {@link
 * org.congruo.analysis.session.Drawings}.
 *
 * <p>It is for our own bundles only.
 */
package org.congruo.analysis.session;
