/**
 * The styles and projects by which QGIS shows results as Congruo does. Start at {@link
 * org.congruo.io.qgis.QgisStyle}.
 */
package org.congruo.io.qgis;
