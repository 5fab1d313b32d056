/**
 * The one pipeline of a comparison. {@link org.congruo.analysis.internal.pipeline.Pipeline} runs
 * the stages over the blocks of a {@link org.congruo.analysis.internal.pipeline.Scene}. The data
 * alone decide the blocks, so no result depends on the heap, the threads or the cluster.
 */
package org.congruo.analysis.internal.pipeline;
