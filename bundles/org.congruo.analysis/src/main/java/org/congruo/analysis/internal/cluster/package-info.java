/** Tasks that are plain values, and who runs them: the threads of this machine, or Spark. */
package org.congruo.analysis.internal.cluster;
