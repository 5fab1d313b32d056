package org.congruo.analysis.internal.cluster;

import java.io.IOException;

/**
 * A piece of work that travels as JSON, and so must be a record. It may be run more than once, and
 * must then give the same.
 */
public interface Task<R extends Record> {
  R run(Workspace workspace) throws IOException;
}
