package dev.resourcemon.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** One test runs on thread 1 from second 1 to second 2, in a class that runs until second 3. */
class CausesTest {
  private static final long MS = 1_000_000;

  private final Subject test = new Subject("t.ATest#a", "m", "", null);
  private final LeakOrigins leftovers = new LeakOrigins();
  private final RecordingMarks marks = new RecordingMarks(interval -> test);
  private final RecordingSamples samples =
      new RecordingSamples(
          marks, new Subject("all", "", "", null), name -> leftovers, name -> null);
  private final CallStack guilty = at("guilty");
  private final CallStack innocent = at("innocent");

  private static CallStack at(String method) {
    return new CallStack(
        new Frame[] {
          new Frame("org.junit.Runner", "run", 0, Frame.Origin.FRAMEWORK),
          new Frame("t.Code", method, 7, Frame.Origin.PROJECT),
          new Frame("java.lang.String", "format", 0, Frame.Origin.JDK)
        },
        false);
  }

  private static Interval interval(long startMillis, long endMillis) {
    Interval interval = new Interval();
    interval.start = startMillis * MS;
    interval.end = endMillis * MS;
    interval.thread = 1;
    interval.cpu = interval.end - interval.start;
    interval.allocated = 100_000_000;
    return interval;
  }

  @BeforeEach
  void mark() {
    marks.interval(interval(1000, 2000));
    marks.testClass(interval(900, 3000));
  }

  private void run(long thread, CallStack stack, int fromMillis, int toMillis) {
    for (int time = fromMillis; time < toMillis; time += 10) {
      samples.running(time * MS, thread, stack);
    }
  }

  @Test
  void aFewSamplesAreNotStretchedOverTheTimeThatHasNone() {
    run(1, innocent, 1000, 1060);

    assertThat(Causes.ofTime(test)).containsExactly("91% not sampled");
  }

  @Test
  void allocationsShowWhereAThreadRanThatTheSamplerCouldNotSee() {
    run(1, innocent, 1000, 1100);
    for (int time = 1000; time < 2000; time += 2) {
      samples.allocated(time * MS, 1, guilty, "byte[]", 1000, true);
    }
    samples.fillUnsampledPeriods();

    assertThat(Causes.ofTime(test)).containsExactly("about 90% running in t.Code.guilty");
  }

  @Test
  void aThreadThatAnEarlierTestLeftRunningIsNotTheCause() {
    samples.waited(1000 * MS, 2000 * MS, 1, guilty, Activity.SLEEPING);
    marks.threadStarted(500 * MS, 2);
    run(2, innocent, 500, 2500);

    assertThat(Causes.ofTime(test)).containsExactly("100% sleeping at t.Code.guilty:7");
  }

  @Test
  void aTimedReadIsNotCountedAgainWhenItIsSampled() {
    marks.timedIo(1, 1000 * MS, 1600 * MS);
    samples.waited(1000 * MS, 1600 * MS, 1, guilty, Activity.SOCKET);
    for (int time = 1000; time < 1600; time += 10) {
      samples.inNativeCode(time * MS, 1, guilty);
    }

    assertThat(Causes.ofTime(test)).containsExactly("60% waiting on a socket at t.Code.guilty:7");
  }

  @Test
  void twoSamplesDoNotExplainAnAllocationUnlessTheyAreMostOfIt() {
    samples.allocated(1100 * MS, 1, innocent, "char[]", 1_000_000, false);
    samples.allocated(1200 * MS, 1, innocent, "char[]", 1_000_000, false);
    assertThat(Causes.ofAllocation(test))
        .containsExactly("no cause: Flight Recorder took too few samples (2)");

    samples.allocated(1300 * MS, 1, guilty, "long[]", 98_000_000, true);
    assertThat(Causes.ofAllocation(test))
        .containsExactly("about 98% allocated at t.Code.guilty:7, as long[]");
  }

  @Test
  void oneSmallObjectDoesNotExplainKeptHeap() {
    samples.kept(3000 * MS, 1500 * MS, innocent, "java.lang.String", 0, "", List.of());

    assertThat(leftovers.heapCauses(50e6)).singleElement().asString().startsWith("no cause");
  }

  @Test
  void aNamesakeThatAnotherClassLeakedOrAnIgnoredThreadIsNotListed() {
    marks.testClass(interval(100, 800));
    for (long thread = 2; thread <= 4; thread++) {
      marks.leakedThread(3001 * MS, thread, thread == 4 ? "ignored" : "poller");
    }
    samples.threadStarted(500 * MS, 2, innocent);
    samples.threadStarted(1500 * MS, 3, guilty);
    samples.threadStarted(1500 * MS, 4, innocent);

    assertThat(leftovers.threadCauses("poller"::equals))
        .containsExactly("1 thread started at t.Code.guilty:7");
  }
}
