package dev.resourcemon.internal.profile.jfr;

import dev.resourcemon.internal.profile.Activity;
import dev.resourcemon.internal.profile.Interval;
import dev.resourcemon.internal.profile.ProjectCode;
import dev.resourcemon.internal.profile.RecordingMarks;
import dev.resourcemon.internal.profile.RecordingReader;
import dev.resourcemon.internal.profile.RecordingSamples;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.Consumer;
import jdk.jfr.consumer.RecordedClass;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedThread;
import jdk.jfr.consumer.RecordingFile;
import org.jspecify.annotations.Nullable;

/** Reads the JDK's events, and those that the fork's {@code Events} defines. */
public final class JfrReader implements RecordingReader {
  @Override
  public void readMarks(Path file, RecordingMarks marks) throws IOException {
    read(file, event -> mark(event, marks));
  }

  @Override
  public void readSamples(Path file, ProjectCode code, RecordingSamples samples)
      throws IOException {
    JfrStacks stacks = new JfrStacks(code);
    read(file, event -> sample(event, stacks, samples));
  }

  private static void read(Path file, Consumer<RecordedEvent> events) throws IOException {
    try (RecordingFile in = new RecordingFile(file)) {
      while (in.hasMoreEvents()) {
        events.accept(in.readEvent());
      }
    } catch (RuntimeException | InternalError e) {
      // So the parser answers to a file of a later JDK that it does not understand.
      throw new IOException(e.toString(), e);
    }
  }

  private static void mark(RecordedEvent event, RecordingMarks marks) {
    String name = event.getEventType().getName();
    switch (name) {
      case "resourcemon.Start":
        marks.start();
        break;
      case "resourcemon.Test":
      case "resourcemon.Phase":
        marks.interval(measured(event));
        break;
      case "resourcemon.TestClass":
        marks.testClass(interval(event));
        break;
      case "resourcemon.LeakedThread":
        marks.leakedThread(start(event), event.getLong("threadId"), event.getString("threadName"));
        break;
      case "resourcemon.Leftover":
        marks.leftover(
            start(event),
            event.getLong("origin"),
            event.getString("kind"),
            event.getString("name"),
            event.getLong("bytes"));
        break;
      case "jdk.ThreadStart":
        marks.threadStarted(start(event), id(event.getThread("thread")));
        break;
      default:
        if (name.startsWith("jdk.Socket") || name.startsWith("jdk.File")) {
          marks.timedIo(id(event.getThread()), start(event), end(event));
        }
    }
  }

  private static Interval interval(RecordedEvent event) {
    Interval interval = new Interval();
    interval.start = start(event);
    interval.end = end(event);
    interval.testClass = event.getString("testClass");
    return interval;
  }

  private static Interval measured(RecordedEvent event) {
    Interval interval = interval(event);
    interval.thread = event.getLong("threadId");
    interval.cpu = event.getLong("cpu");
    interval.allocated = event.getLong("allocated");
    interval.overlapped = event.getBoolean("overlapped");
    if (event.hasField("phase")) {
      interval.phase = event.getString("phase");
    } else {
      interval.sequence = event.getLong("sequence");
      interval.allThreads = event.getBoolean("allThreads");
    }
    return interval;
  }

  private static void sample(RecordedEvent event, JfrStacks stacks, RecordingSamples samples) {
    String name = event.getEventType().getName();
    switch (name) {
      case "jdk.ExecutionSample":
        if (!isRecorders(event.getThread("sampledThread"))) {
          samples.running(start(event), id(event.getThread("sampledThread")), stacks.of(event));
        }
        break;
      case "jdk.NativeMethodSample":
        samples.inNativeCode(start(event), id(event.getThread("sampledThread")), stacks.of(event));
        break;
      case "jdk.ObjectAllocationInNewTLAB":
      case "jdk.ObjectAllocationOutsideTLAB":
        boolean large = !event.hasField("tlabSize");
        if (!isRecorders(event.getThread())) {
          samples.allocated(
              start(event),
              id(event.getThread()),
              stacks.of(event),
              stacks.typeName(event.getClass("objectClass")),
              event.getLong(large ? "allocationSize" : "tlabSize"),
              large);
        }
        break;
      case "jdk.GCPhasePause":
        samples.paused(start(event), end(event));
        break;
      case "jdk.ThreadStart":
        samples.threadStarted(start(event), id(event.getThread("thread")), stacks.of(event));
        break;
      case "resourcemon.Origin":
        samples.origin(event.getLong("origin"), () -> stacks.of(event));
        break;
      case "jdk.OldObjectSample":
        if (!isRecorders(event.getThread())) {
          OldObjects.report(event, stacks, samples);
        }
        break;
      default:
        Activity wait = waitOf(name, event);
        if (wait != null) {
          samples.waited(start(event), end(event), id(event.getThread()), stacks.of(event), wait);
        }
    }
  }

  private static @Nullable Activity waitOf(String name, RecordedEvent event) {
    switch (name) {
      case "jdk.ThreadSleep":
        return Activity.SLEEPING;
      case "jdk.ThreadPark":
        RecordedClass blocker = event.getClass("parkedClass");
        return blocker != null
                && blocker
                    .getName()
                    .matches("java\\.util\\.concurrent\\.locks\\.(Reentrant|Stamped).*")
            ? Activity.LOCK
            : Activity.PARKED;
      case "jdk.JavaMonitorEnter":
        return Activity.LOCK;
      case "jdk.JavaMonitorWait":
        return Activity.WAITING;
      default:
        return name.startsWith("jdk.Socket")
            ? Activity.SOCKET
            : name.startsWith("jdk.File") ? Activity.FILE : null;
    }
  }

  private static boolean isRecorders(@Nullable RecordedThread thread) {
    return thread != null && String.valueOf(thread.getJavaName()).startsWith("JFR ");
  }

  private static long id(@Nullable RecordedThread thread) {
    return thread == null ? -1 : thread.getJavaThreadId();
  }

  static long start(RecordedEvent event) {
    return nanos(event.getStartTime());
  }

  private static long end(RecordedEvent event) {
    return nanos(event.getEndTime());
  }

  static long nanos(Instant time) {
    return time.getEpochSecond() * 1_000_000_000 + time.getNano();
  }
}
