/**
 * Output that appears whole or not at all, and replaces only what Congruo wrote. Start at {@link
 * org.congruo.io.output.StagedOutput}.
 */
package org.congruo.io.output;
