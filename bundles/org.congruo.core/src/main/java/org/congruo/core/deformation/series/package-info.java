/**
 * Three or more epochs: each patch's velocity, the events, forecasts of failure, and alarms. Start
 * at {@link org.congruo.core.deformation.series.EventSearch}.
 */
package org.congruo.core.deformation.series;
