package dev.resourcemon.internal.log;

/** The build's log. A message says what happened, what follows from it, and what to do. */
public interface Log {
  void info(String message);

  void warn(String message);
}
