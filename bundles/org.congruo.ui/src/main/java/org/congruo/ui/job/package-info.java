/**
 * The dialog for any job, generated from the job's parameters. Start at {@link
 * org.congruo.ui.job.JobDialog}.
 */
package org.congruo.ui.job;
