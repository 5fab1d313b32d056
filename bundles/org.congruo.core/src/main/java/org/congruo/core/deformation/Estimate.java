package org.congruo.core.deformation;

/** A value with its standard deviation. */
public record Estimate(double value, double sigma) {}
