/**
 * The layered compression of LAS point formats 6 to 8, by the LAZ 1.4 specification. One piece of
 * code both writes and reads each field: see {@link org.congruo.io.cloud.internal.laz.Coder}.
 */
package org.congruo.io.cloud.internal.laz;
