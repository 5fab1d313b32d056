package org.congruo.core.deformation;

import org.congruo.core.Keyword;

/** The correction for multiple testing over the patches of a map. */
public enum Correction implements Keyword {
  /** Benjamini-Hochberg: alpha is the expected share of false alarms among the flagged patches. */
  FDR,
  /** Holm: alpha is the chance of any false alarm on the map. */
  FWER,
  /** No correction: alpha is the false alarm rate per unmoved patch. */
  NONE
}
