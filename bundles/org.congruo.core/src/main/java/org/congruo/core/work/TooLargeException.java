package org.congruo.core.work;

import org.congruo.core.BadInputException;

/** A scene is more than one heap or one array can hold. It can still be compared in parts. */
public final class TooLargeException extends BadInputException {
  private static final long serialVersionUID = 1L;

  public TooLargeException(String message) {
    super(message);
  }
}
