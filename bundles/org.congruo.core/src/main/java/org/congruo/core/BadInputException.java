package org.congruo.core;

import org.jspecify.annotations.Nullable;

/**
 * An error in the user's input. The message names the file, the location and the remedy, and is
 * shown without a stack trace.
 */
public class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable Message message;

  /** Creates the exception from a complete message that names no job parameter. */
  public BadInputException(String message) {
    this(Message.of(message));
  }

  /** Creates the exception from a cause and a complete message that names no job parameter. */
  public BadInputException(String message, Throwable cause) {
    this(Message.of(message), cause);
  }

  /** Creates the exception from a message that may name job parameters. */
  public BadInputException(Message message) {
    super(message.toString());
    this.message = message;
  }

  /** Creates the exception from a cause and a message that may name job parameters. */
  public BadInputException(Message message, Throwable cause) {
    super(message.toString(), cause);
    this.message = message;
  }

  /**
   * Returns the message with its references to job parameters, which the command line shows as
   * options and a dialog as field names.
   */
  public Message message() {
    return message != null ? message : Message.of(getMessage());
  }
}
