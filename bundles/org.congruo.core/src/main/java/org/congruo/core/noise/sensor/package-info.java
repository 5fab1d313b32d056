/**
 * A scanner's noise as given by its sensor profile, propagated from the station to each point.
 * Start at {@link org.congruo.core.noise.sensor.SensorProfile}.
 */
package org.congruo.core.noise.sensor;
