package org.congruo.analysis.internal.cluster;

import java.io.IOException;

/** An idempotent unit of work. It is serialised as JSON, so it must be a record. */
public interface Task<R extends Record> {
  R run(Workspace workspace) throws IOException;
}
