/**
 * Builds reports as self-contained HTML pages, and words the summaries of results. Start at {@link
 * org.congruo.render.report.HtmlPage}.
 */
package org.congruo.render.report;
