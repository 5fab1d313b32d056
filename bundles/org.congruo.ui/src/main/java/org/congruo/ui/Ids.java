package org.congruo.ui;

/** The names under which plugin.xml registers our parts. */
public final class Ids {
  public static final String MAP_VIEW = "org.congruo.ui.map";
  public static final String COMPARE_EPOCHS = "org.congruo.ui.compareEpochs";
  public static final String OPEN_RESULT = "org.congruo.ui.openResult";
  public static final String OPEN_DEMO = "org.congruo.ui.openDemo";

  private Ids() {}
}
