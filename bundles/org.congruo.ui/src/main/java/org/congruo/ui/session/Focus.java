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
  /** A patch of the result on the map, by its index. */
  record OnPatch(int number) implements Focus {}

  record OnRegion(Region region) implements Focus {}

  record OnEvent(Event event) implements Focus {}

  record OnItem(Item item) implements Focus {}

  record OnJob(ProjectJob job) implements Focus {}

  /** The outcome of a job that has just run, or whose stored result has just been opened. */
  record OnOutcome(String name, JobOutcome outcome) implements Focus {}

  /** The attributes or measurements of something that the user clicked or drew on the map. */
  record OnFacts(String heading, List<Fact> facts) implements Focus {}

  record OnNothing() implements Focus {}
}
