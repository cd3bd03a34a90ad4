package dev.resourcemon.internal.probe;

/** A sleep that leaves a test's interrupt as it found it. */
public final class Pause {
  private Pause() {}

  public static void millis(long millis) {
    boolean interrupted = Thread.interrupted();
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
