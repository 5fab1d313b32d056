/**
 * Geo-references a static or a moving scanner from its antennas' tracks. Start at {@link
 * org.congruo.core.georeference.StaticScanner}.
 */
package org.congruo.core.georeference;
