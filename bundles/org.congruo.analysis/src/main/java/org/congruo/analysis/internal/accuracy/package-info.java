/** Holds a cloud against surveyed check points. */
package org.congruo.analysis.internal.accuracy;
