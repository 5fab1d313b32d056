/**
 * Exports results for other programs: as a web page, as KMZ for Google Earth, and as DXF for CAD.
 */
package org.congruo.render.export;
