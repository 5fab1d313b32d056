package org.congruo.ui.session;

import java.util.List;
import org.congruo.analysis.job.JobOutcome;
import org.congruo.analysis.project.Item;
import org.congruo.analysis.project.ProjectJob;
import org.congruo.core.Fact;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.series.Event;

/** The current selection, shared by all views through the workbench's selection service. */
public sealed interface Focus {
  /** A patch of the mapped result, by its number. */
  record OnPatch(int number) implements Focus {}

  record OnRegion(Region region) implements Focus {}

  record OnEvent(Event event) implements Focus {}

  record OnItem(Item item) implements Focus {}

  record OnJob(ProjectJob job) implements Focus {}

  /** A job that has just run, or been read. */
  record OnOutcome(String name, JobOutcome outcome) implements Focus {}

  /** What was found or measured on the map. */
  record OnFacts(String heading, List<Fact> facts) implements Focus {}

  record OnNothing() implements Focus {}
}
