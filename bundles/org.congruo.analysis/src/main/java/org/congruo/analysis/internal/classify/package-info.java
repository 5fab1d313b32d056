/**
 * The job that classifies ground, vegetation and noise. Start at {@link
 * org.congruo.analysis.internal.classify.ClassifyJob}.
 */
package org.congruo.analysis.internal.classify;
