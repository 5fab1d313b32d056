/**
 * What {@code compare} and {@code monitor} need for three or more epochs, and the store of a
 * monitor.
 */
package org.congruo.analysis.internal.series;
