package org.congruo.core.deformation;

import org.congruo.core.Keyword;

/** How the verdicts allow for a map being thousands of tests. */
public enum Correction implements Keyword {
  /** Benjamini-Hochberg: alpha is the expected share of false alarms among the flagged patches. */
  FDR,
  /** Holm: alpha is the chance of any false alarm on the map. */
  FWER,
  /** Alpha is the share of unmoved patches that are flagged. */
  NONE
}
