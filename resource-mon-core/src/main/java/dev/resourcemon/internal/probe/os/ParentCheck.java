package dev.resourcemon.internal.probe.os;

import dev.resourcemon.internal.probe.Pause;
import dev.resourcemon.internal.probe.jvm.LiveThreads;

/** Some versions of Surefire run ps each second, whose pipes are open in the fork for a moment. */
public final class ParentCheck {
  private static final int MOST_MILLIS = 300;

  private ParentCheck() {}

  public static void awaitEnd() {
    for (int waited = 0; waited < MOST_MILLIS && isRunning(); waited += 2) {
      Pause.millis(2);
    }
  }

  private static boolean isRunning() {
    for (Thread thread : LiveThreads.all()) {
      if (thread.getName().startsWith("surefire-")) {
        for (StackTraceElement frame : thread.getStackTrace()) {
          if (frame.getClassName().contains("PpidChecker")) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
