package dev.resourcemon.internal.gate;

/** A mistake in the gate's configuration. The message is for the user. */
public final class BadRule extends Exception {
  private static final long serialVersionUID = 1;

  public BadRule(String message) {
    super(message);
  }
}
