package org.congruo.cli;

import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.TestKind;
import org.congruo.core.deformation.TestRule;
import picocli.CommandLine.Option;

/** The options of the significance test of each patch. */
final class TestOptions {
  @Option(
      names = "--alpha",
      paramLabel = "P",
      description = "The significance level (default: ${DEFAULT-VALUE}).")
  private double alpha = TestRule.DEFAULT.alpha();

  @Option(
      names = "--test",
      paramLabel = "plane|distance",
      description = "Test every parameter, or the shift alone (default: plane).")
  private TestKind test = TestRule.DEFAULT.test();

  TestRule toRule(Correction correction) {
    return new TestRule(test, alpha, correction);
  }
}
