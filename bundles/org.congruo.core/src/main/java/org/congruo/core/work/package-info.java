/**
 * Runs long work on several threads, and formats numbers for display. Start at {@link
 * org.congruo.core.work.Workers}.
 */
package org.congruo.core.work;
