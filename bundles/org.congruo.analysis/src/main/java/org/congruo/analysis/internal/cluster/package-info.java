/** Serialisable tasks, and their executors: local threads or Spark. */
package org.congruo.analysis.internal.cluster;
