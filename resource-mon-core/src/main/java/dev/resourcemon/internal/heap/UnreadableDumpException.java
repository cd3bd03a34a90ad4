package dev.resourcemon.internal.heap;

import java.io.IOException;

/** The message is a clause about the dump, such as "it is cut short". */
public final class UnreadableDumpException extends IOException {
  private static final long serialVersionUID = 1;

  UnreadableDumpException(String clause) {
    super(clause);
  }

  static UnreadableDumpException cutShort() {
    return new UnreadableDumpException("it is cut short");
  }

  static UnreadableDumpException damaged(String what) {
    return new UnreadableDumpException("it is damaged: " + what);
  }
}
