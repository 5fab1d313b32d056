package org.congruo.core;

import java.util.Locale;

/**
 * A setting that a warning or an error may ask the user to change. {@link #parameter} gives the
 * name that identifies the matching command-line option, dialog field and project file key.
 */
public enum Setting {
  ADJUST,
  AREA,
  ATTITUDE_NORTH,
  BASE,
  CELL,
  CLASSES,
  COLUMNS,
  CRS,
  DATES,
  DOME,
  ENCODING,
  ERRORS,
  FIX,
  FREE,
  KEEP_WRONG_FIXES,
  MAX_DISTANCE,
  MAX_GAP,
  NOISE,
  PATCHES,
  POSITION_SIGMA,
  PROFILES,
  RADIUS,
  REGISTRATION_SIGMA,
  SENSOR,
  SHAPE,
  SMRMSG,
  SNOOP,
  STABLE,
  STATION,
  TARGET_RADIUS,
  TIME_OFFSET,
  TRAJECTORY_CRS,
  TREND,
  VAR_ORDER,
  WINDOW,
  BARE,
  VEGETATION,
  EXTENT,
  SECTION,
  TRAJECTORY,
  OUT,
  NAMES,
  THREADS,
  MOUNT,
  POINT_DISTANCES,
  ALPHA,
  CORRECTION,
  RANGE,
  SHOW,
  RAMP,
  VIEW,
  DESIGN,
  COVARIANCE,
  PER_AXIS,
  ROWS,
  AT,
  RATE,
  SEARCH,
  SIGMA_KM,
  POWER,
  TRIALS,
  SCRATCH,
  PART_SIZE,
  TOLERANCE,
  STABLE_OUTSIDE,
  EPOCH,
  EXCLUDE,
  MATRIX,
  SIGNAL_SIGMA,
  CORRELATION_TIME,
  NOISE_SIGMA,
  SPARK,
  TRAJECTORY_COLUMNS,
  PAIRS,
  GEOID,
  GRID,
  TO_CRS,
  SCANS,
  POINTS,
  AXIS,
  INTERVAL,
  SCALE,
  CHAINAGE_START,
  ALARM_VELOCITY,
  ACKNOWLEDGE,
  REFERENCE,
  ANGLES,
  SIGMA_ANGLE,
  SIGMA_DISTANCE,
  CURVATURE,
  REFRACTION,
  MAP_SCALE,
  VARIANCE_COMPONENTS,
  FREE_SCALE;

  /** Returns the name of the job's parameter, such as {@code max-distance}. */
  public String parameter() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns a reference to this setting, for use in a message. */
  public Message.Mention mention() {
    return new Message.Mention(parameter(), option());
  }

  /** Returns the setting's name in plain text, such as an exception's message. */
  public String option() {
    return "--" + parameter();
  }
}
