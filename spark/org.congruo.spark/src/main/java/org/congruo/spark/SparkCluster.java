package org.congruo.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.congruo.analysis.internal.cluster.Cluster;
import org.congruo.analysis.internal.cluster.Machine;
import org.congruo.analysis.internal.cluster.Tasks;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.work.Workers;
import org.congruo.io.storage.Storage;
import scala.collection.Iterator;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/**
 * Runs each batch of tasks as one Spark job. Spark assigns the tasks to executors, and reruns any
 * that are lost.
 */
final class SparkCluster implements Cluster {
  private static final int POLL_MILLISECONDS = 100;

  private final JavaSparkContext spark;
  private final Broadcast<SerializableConfiguration> hadoop;

  private record Answer(int task, byte[] bytes) {}

  /** The function that an executor applies to each partition, which holds one serialised task. */
  private static final class Execution extends AbstractFunction1<Iterator<byte[]>, byte[]>
      implements Serializable {
    private static final long serialVersionUID = 1L;
    private final Broadcast<SerializableConfiguration> hadoop;

    Execution(Broadcast<SerializableConfiguration> hadoop) {
      this.hadoop = hadoop;
    }

    @Override
    public byte[] apply(Iterator<byte[]> partition) {
      System.setProperty("java.awt.headless", "true");
      TaskContext context = TaskContext.get();
      int cores =
          Math.max(
              context.cpus(),
              SparkEnv.get()
                  .conf()
                  .getInt("spark.executor.cores", Runtime.getRuntime().availableProcessors()));
      try {
        return Tasks.execute(
            partition.next(),
            new Machine(
                new HadoopStorage(hadoop.value().value()),
                new Workers(context.cpus()),
                Runtime.getRuntime().maxMemory() * context.cpus() / cores,
                Path.of(SparkFiles.getRootDirectory()).toAbsolutePath(),
                Machine.silent(context::isInterrupted)));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  SparkCluster(JavaSparkContext spark) {
    this.spark = spark;
    hadoop = spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration()));
  }

  @Override
  public Storage storage() {
    return new HadoopStorage(spark.hadoopConfiguration());
  }

  @Override
  public void run(
      List<byte[]> tasks, ObjIntConsumer<byte[]> answered, String stage, Progress progress) {
    BlockingQueue<Answer> answers = new LinkedBlockingQueue<>();
    spark.setJobDescription(stage);
    SimpleFutureAction<BoxedUnit> job =
        spark
            .sc()
            .submitJob(
                spark.parallelize(tasks, tasks.size()).rdd(),
                new Execution(hadoop),
                CollectionConverters.asScala(
                        IntStream.range(0, tasks.size())
                            .<Object>mapToObj(Integer::valueOf)
                            .toList())
                    .toSeq(),
                (task, bytes) -> {
                  answers.add(new Answer((Integer) task, bytes));
                  return BoxedUnit.UNIT;
                },
                () -> BoxedUnit.UNIT);
    try {
      for (int done = 0; done < tasks.size(); ) {
        progress.step(stage, (double) done / tasks.size());
        Answer answer = answers.poll(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
        if (answer != null) {
          answered.accept(answer.bytes(), answer.task());
          done++;
        } else if (job.isCompleted() && job.value().get().isFailure()) {
          throw failure(stage, job.value().get().failed().get());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted");
    } finally {
      if (!job.isCompleted()) {
        job.cancel();
      }
    }
  }

  @Override
  public void close() {
    spark.close();
  }

  /**
   * Converts the failure of a Spark job to the exception that Congruo reports. An exception thrown
   * by Congruo's code is reported as an internal error. Other failures are reported as problems of
   * the cluster or its file system.
   */
  private RuntimeException failure(String stage, Throwable error) {
    if (spark.sc().isStopped()) {
      return new BadInputException(
          "Spark was stopped at \"" + stage + "\", so no result was written. Run it again.", error);
    }
    Throwable cause = error.getCause();
    if (cause instanceof UncheckedIOException unreadable) {
      return unreadable;
    }
    if (cause instanceof RuntimeException) {
      return new IllegalStateException(error);
    }
    return new BadInputException(
        "Spark gave up at \""
            + stage
            + "\" ("
            + String.valueOf(error.getMessage()).lines().findFirst().orElse("")
            + "). If executors ran out of memory, raise spark.executor.memory or lower --part-size.",
        error);
  }
}
