package org.congruo.render.report;

import java.util.List;
import org.congruo.core.Fact;

/** The summary of a job's result: one sentence, and a small table of key figures. */
public record Answer(String sentence, List<Fact> figures) {}
