/**
 * Reads trajectories, scanner mountings and logs of the scanner head's angle, and writes tracks.
 * Start at {@link org.congruo.io.trajectory.TrajectoryFile}.
 */
package org.congruo.io.trajectory;
