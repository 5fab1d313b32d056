package org.congruo.core.deformation;

import org.congruo.core.Keyword;

/** Why a patch could not be tested. */
public enum Reason implements Keyword {
  TOO_FEW_POINTS("Too few points in one of the epochs"),
  SINGLE_LINE("The points lie along one line, which fixes no plane"),
  NOT_PLANAR("The points form no surface: leaves, or noise as thick as the patch is wide"),
  NO_PARTNER("The later epoch did not see this surface"),
  NO_COMMON_AREA("The epochs cover different parts of the patch"),
  HIDDEN("Something stood between the later scanner and this surface"),
  VEGETATION("No bare surface shows through the vegetation"),
  DISAPPEARED("It lay on an object that is gone"),
  NOT_STEADY("No steady velocity describes its series");

  private final String description;

  Reason(String description) {
    this.description = description;
  }

  /** Returns the reason in plain words. */
  public String description() {
    return description;
  }
}
