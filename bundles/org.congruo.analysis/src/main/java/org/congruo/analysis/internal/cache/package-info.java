/**
 * Tells whether a cached result is still valid: {@link
 * org.congruo.analysis.internal.cache.ProgramDigest} fingerprints the program, and {@link
 * org.congruo.analysis.internal.cache.Dependencies} the input files.
 */
package org.congruo.analysis.internal.cache;
