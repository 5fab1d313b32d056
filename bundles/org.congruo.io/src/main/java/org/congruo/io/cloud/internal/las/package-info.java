/**
 * Reads LAS, LAZ and COPC, and stores the point records for the LAS writer. Start at {@link
 * org.congruo.io.cloud.internal.las.LasCloud}.
 */
package org.congruo.io.cloud.internal.las;
