/**
 * Recognises the no-data values that a file does not declare. Start at {@link
 * org.congruo.io.cloud.internal.nodata.NoDataScreen}.
 */
package org.congruo.io.cloud.internal.nodata;
