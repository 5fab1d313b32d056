package org.congruo.core;

/** A named value, worded for people. */
public record Fact(String name, String value) {}
