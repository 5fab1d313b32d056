/**
 * What the readers of all cloud formats share, and the readers of text. Start at {@link
 * org.congruo.io.cloud.internal.PointFile}.
 *
 * <p>A new format implements {@code PointFile}, and is registered in {@code CloudFormats}.
 */
package org.congruo.io.cloud.internal;
