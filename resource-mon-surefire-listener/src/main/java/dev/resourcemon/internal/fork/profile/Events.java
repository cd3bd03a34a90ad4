package dev.resourcemon.internal.fork.profile;

import java.util.concurrent.atomic.AtomicLong;
import jdk.jfr.Category;
import jdk.jfr.DataAmount;
import jdk.jfr.Event;
import jdk.jfr.FlightRecorder;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import jdk.jfr.Timespan;

/** Our own events. Core's JfrReader reads them by these names. A negative amount is unknown. */
final class Events {
  static final String PREFIX = "resourcemon.";

  private Events() {}

  /** Now, so that no test pays for it. */
  static void register() {
    FlightRecorder.register(Start.class);
    FlightRecorder.register(Test.class);
    FlightRecorder.register(Phase.class);
    FlightRecorder.register(TestClass.class);
    FlightRecorder.register(LeakedThread.class);
    FlightRecorder.register(Origin.class);
    FlightRecorder.register(Leftover.class);
  }

  @Category("resource-mon")
  @StackTrace(false)
  abstract static class Mark extends Event {}

  /** A recording that lacks it has outgrown its cap. */
  @Name(PREFIX + "Start")
  @Label("Start of Profiling")
  static final class Start extends Mark {}

  abstract static class Interval extends Mark {
    @Label("Test Class")
    String testClass = "";

    @Label("Java Thread Id")
    long threadId = Thread.currentThread().getId();

    @Label("CPU Time")
    @Timespan
    long cpu = -1;

    @Label("Allocated")
    @DataAmount
    long allocated = -1;

    @Label("Beside Other Tests")
    boolean overlapped;
  }

  @Name(PREFIX + "Test")
  @Label("Test")
  static final class Test extends Interval {
    @Label("Test")
    String test = "";

    @Label("Number in the Fork")
    long sequence;

    @Label("Allocated Counts All Threads")
    boolean allThreads;
  }

  @Name(PREFIX + "Phase")
  @Label("Time Around Tests")
  static final class Phase extends Interval {
    @Label("Phase")
    String phase = "";
  }

  @Name(PREFIX + "TestClass")
  @Label("Test Class")
  static final class TestClass extends Mark {
    @Label("Test Class")
    String testClass = "";
  }

  @Name(PREFIX + "LeakedThread")
  @Label("Leaked Thread")
  static final class LeakedThread extends Mark {
    @Label("Java Thread Id")
    long threadId;

    @Label("Thread Name")
    String threadName = "";
  }

  /** Flight Recorder keeps the stack, so that it takes none of the test's heap. */
  @Name(PREFIX + "Origin")
  @Label("Origin of a Possible Leftover")
  @StackTrace(true)
  static final class Origin extends Mark {
    private static final AtomicLong LAST = new AtomicLong();

    @Label("Origin")
    long origin;

    /** Records the caller's stack, and returns the number by which a leftover can name it. */
    static long here() {
      return here(LAST.incrementAndGet());
    }

    static long here(long number) {
      Origin event = new Origin();
      event.origin = number;
      event.commit();
      return number;
    }
  }

  @Name(PREFIX + "Leftover")
  @Label("Left by the Class")
  static final class Leftover extends Mark {
    @Label("Kind")
    String kind = "";

    @Label("Origin")
    long origin;

    @Label("Name")
    String name = "";

    @Label("Size")
    @DataAmount
    long bytes;
  }
}
