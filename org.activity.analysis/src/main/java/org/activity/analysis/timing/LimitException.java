package org.activity.analysis.timing;

/** A computation has met one of its limits. The message is a clause that names the limit. */
public final class LimitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  LimitException(String message) {
    super(message);
  }

  static LimitException horizon() {
    return new LimitException("it is past the time line's limit of 100 years");
  }
}
