/** Checks a cloud's heights against surveyed check points. */
package org.congruo.analysis.internal.accuracy;
