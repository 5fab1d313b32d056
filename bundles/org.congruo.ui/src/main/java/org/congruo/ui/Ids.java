package org.congruo.ui;

/** The ids under which plugin.xml registers Congruo's parts. */
public final class Ids {
  public static final String BUNDLE = "org.congruo.ui";
  public static final String MAP_VIEW = "org.congruo.ui.map";
  public static final String PROJECT_VIEW = "org.congruo.ui.project";
  public static final String LAYERS_VIEW = "org.congruo.ui.layers";
  public static final String TABLE_VIEW = "org.congruo.ui.table";
  public static final String INSPECTOR_VIEW = "org.congruo.ui.inspector";
  public static final String CHART_VIEW = "org.congruo.ui.chart";

  private Ids() {}

  /**
   * Returns whether this is the standalone product, in which Congruo controls the title and menus.
   */
  public static boolean isStandalone() {
    return "org.congruo.ui.perspective".equals(System.getProperty("org.congruo.host.perspective"));
  }
}
