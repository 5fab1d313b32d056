/**
 * The legend classes of a result, shared by Congruo's maps and the exported QGIS style. Start at
 * {@link org.congruo.core.deformation.style.LegendEntry}.
 */
package org.congruo.core.deformation.style;
