package org.congruo.core;

/** A name and a value, formatted for display. */
public record Fact(String name, String value) {}
