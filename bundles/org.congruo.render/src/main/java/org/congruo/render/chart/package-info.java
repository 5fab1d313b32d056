/**
 * Charts and section profiles that can be drawn at any size. Start at {@link
 * org.congruo.render.chart.Chart}.
 */
package org.congruo.render.chart;
