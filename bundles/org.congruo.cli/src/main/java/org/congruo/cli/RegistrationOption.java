package org.congruo.cli;

import picocli.CommandLine.Option;

/** How well the epochs are aligned, for every command that tests between them. */
final class RegistrationOption {
  @Option(
      names = "--registration-sigma",
      paramLabel = "M",
      description = "The standard deviation of the epochs' alignment (default: 0).")
  double sigma;
}
