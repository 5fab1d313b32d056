/**
 * Writes QGIS styles and projects, so that results look the same in QGIS as in Congruo. Start at
 * {@link org.congruo.io.qgis.QgisStyle}.
 */
package org.congruo.io.qgis;
