package org.congruo.core;

/** The shapes whose congruency can be tested. */
public enum ShapeKind implements Keyword {
  PLANE,
  SPHERE
}
