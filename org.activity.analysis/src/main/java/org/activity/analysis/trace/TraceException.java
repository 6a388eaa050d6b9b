package org.activity.analysis.trace;

/** A file cannot be read as a trace of the model. The message is for the user. */
public final class TraceException extends Exception {
  private static final long serialVersionUID = 1;

  public TraceException(String message) {
    super(message);
  }
}
