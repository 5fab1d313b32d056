package org.congruo.spark;

import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.congruo.analysis.internal.cluster.Cluster;
import org.congruo.core.BadInputException;

/** Starts a Spark application. */
public final class SparkProvider implements Cluster.Provider {
  @Override
  public Cluster connect(String master) {
    SparkConf settings =
        new SparkConf()
            .setMaster(master)
            .setIfMissing("spark.app.name", "Congruo")
            // Lift the limit on the total result size: the driver merges each result as it arrives,
            // and never holds them all.
            .setIfMissing("spark.driver.maxResultSize", "0");
    try {
      return new SparkCluster(start(settings));
    } catch (SparkException | IllegalArgumentException | IllegalStateException e) {
      throw new BadInputException(
          "Spark did not start with the master "
              + master
              + " ("
              + e.getMessage()
              + "). Check --spark; yarn and k8s need a Spark installation in SPARK_HOME.",
          e);
    }
  }

  /**
   * Starts the Spark context. Spark's Scala code throws the checked SparkException without
   * declaring it. This method declares the exception so that Java callers can catch it.
   */
  private static JavaSparkContext start(SparkConf settings) throws SparkException {
    return new JavaSparkContext(settings);
  }
}
