/**
 * Cut and fill between two surfaces, from their heights on a grid that is worked through in bands
 * of rows. Start at {@link org.congruo.core.deformation.volume.VolumeSurvey}.
 */
package org.congruo.core.deformation.volume;
