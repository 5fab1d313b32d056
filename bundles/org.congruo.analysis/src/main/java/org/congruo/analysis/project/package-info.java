/**
 * Projects, each of which holds the data and the jobs of one site. A job is run again when its
 * inputs have changed. Start at {@link org.congruo.analysis.project.ProjectRun}.
 */
package org.congruo.analysis.project;
