package org.congruo.analysis.internal.cluster;

import java.util.List;
import java.util.ServiceLoader;
import java.util.function.ObjIntConsumer;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.io.storage.Storage;

/** Machines that run tasks. */
public interface Cluster extends AutoCloseable {
  /** Connects to Spark. The optional Spark module provides it. */
  interface Provider {
    Cluster connect(String master);
  }

  Storage storage();

  /**
   * Calls {@link Tasks#execute} for each task. Each result is passed to {@code answered} with its
   * task's index, one result at a time, in order of arrival. All tasks stop if {@code answered}
   * throws or the job is cancelled.
   */
  void run(List<byte[]> tasks, ObjIntConsumer<byte[]> answered, String stage, Progress progress);

  @Override
  void close();

  static Cluster onSpark(String master) {
    return ServiceLoader.load(Provider.class, Cluster.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    Message.of(
                        Setting.SPARK,
                        " needs the Spark module, which is not part of this installation. Use ./congruo in a checkout, or give congruo-spark.jar to spark-submit.")))
        .connect(master);
  }
}
