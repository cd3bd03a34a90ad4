package dev.resourcemon.internal.catalog;

/** A mistake in the gate's configuration. The message is for the user. */
public final class InvalidRuleException extends Exception {
  private static final long serialVersionUID = 1;

  public InvalidRuleException(String message) {
    super(message);
  }
}
