package dev.resourcemon.internal.recorder;

import dev.resourcemon.internal.spool.Leak;
import dev.resourcemon.internal.spool.TestName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the recorder tells the profiler, in a fork that has one. The calls come under the recorder's
 * lock, and none throws.
 */
public interface Profiler {
  /** One test, from its opening to its end. */
  interface Test {
    void start();

    void stop();

    void end(TestName name, long[] values, boolean overlapped, boolean othersRun);
  }

  void classStarted();

  void setUpStarted(String testClass);

  /** Returns null if the test cannot be profiled. */
  @Nullable Test testOpened(long sequence, String testClass, boolean endsSetUp);

  void classEnded(String testClass);

  /** The recorder has collected the whole heap, and this much of it is in use. */
  void collected(long heapBytes);

  /** After a class's last reading. It may save the recording. */
  void afterClass(List<Leak> leaks);

  /** Saves the recording, and stops. */
  void finish();
}
