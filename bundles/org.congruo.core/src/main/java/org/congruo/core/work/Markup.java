package org.congruo.core.work;

/** Escapes text for XML and HTML. */
public final class Markup {
  private Markup() {}

  /** Returns a text for an element or a quoted attribute, without characters that XML forbids. */
  public static String escape(String text) {
    return text.replaceAll("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]", " ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
