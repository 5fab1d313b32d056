/**
 * Writes output files atomically, and replaces only files that Congruo wrote. Start at {@link
 * org.congruo.io.output.StagedOutput}.
 */
package org.congruo.io.output;
