/**
 * Matches one surface to another: window by window ({@link
 * org.congruo.core.matching.WindowMatcher}), or as a whole ({@link
 * org.congruo.core.matching.Registration}).
 */
package org.congruo.core.matching;
