package dev.resourcemon.internal.event;

/** A line that holds no usable row. The lines after it may. */
final class BadLine extends Exception {
  private static final long serialVersionUID = 1;

  private final String reason;

  BadLine(String reason) {
    super(reason, null, false, false);
    this.reason = reason;
  }

  /** A clause about the line, such as "it is cut short". */
  String reason() {
    return reason;
  }
}
