package org.congruo.cli;

import picocli.CommandLine.Option;

/** The level and the seed of a Monte Carlo outlier test. */
final class SnoopingOptions {
  @Option(
      names = "--alpha",
      paramLabel = "P",
      description = "The chance of any false alarm (default: ${DEFAULT-VALUE}).")
  double alpha = 0.05;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of the simulation (default: ${DEFAULT-VALUE}).")
  long seed = 1;
}
