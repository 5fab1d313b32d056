/**
 * Writes a cloud again with classes. Start at {@link
 * org.congruo.analysis.internal.classify.ClassifyJob}.
 */
package org.congruo.analysis.internal.classify;
