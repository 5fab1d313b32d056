package org.congruo.render.report;

import java.util.List;
import org.congruo.core.Fact;

/** What a job found: one sentence, and a small table of its main figures. */
public record Answer(String sentence, List<Fact> figures) {}
