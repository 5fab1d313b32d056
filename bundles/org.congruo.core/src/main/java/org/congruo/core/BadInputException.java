package org.congruo.core;

import org.jspecify.annotations.Nullable;

/**
 * A fault in what the user gave us. The message stands alone: it names the file, the place and the
 * remedy, and is shown without a stack trace.
 */
public class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable Message message;

  /** Takes a message that stands alone, and names no parameter. */
  public BadInputException(String message) {
    this(Message.of(message));
  }

  /** Takes a message that stands alone, and names no parameter. */
  public BadInputException(String message, Throwable cause) {
    this(Message.of(message), cause);
  }

  /** Takes a message that stands alone. */
  public BadInputException(Message message) {
    super(message.toString());
    this.message = message;
  }

  /** Takes a message that stands alone. */
  public BadInputException(Message message, Throwable cause) {
    super(message.toString(), cause);
    this.message = message;
  }

  /** Returns the message with the parameters that it names, for a front end to word. */
  public Message message() {
    return message != null ? message : Message.of(getMessage());
  }
}
