package dev.resourcemon.internal.catalog;

import static dev.resourcemon.internal.catalog.Definition.failure;
import static dev.resourcemon.internal.catalog.Definition.fault;
import static dev.resourcemon.internal.catalog.Definition.note;
import static dev.resourcemon.internal.catalog.Definition.ranking;

import dev.resourcemon.internal.event.Column;

/**
 * The catalogue: all that a build can be told, in the usual order. The summary, the report, the
 * gate and the manual's tables follow from these entries. Their names and budget keys are public,
 * and stay.
 */
public enum Finding {
  HELD_BY(
      failure("Held by", "The field that held most of the heap when it ran out.")
          .in(Unit.BYTES)
          .from(0)
          .advice("Clear or bound what this field holds, or raise -Xmx in Surefire's argLine.")),
  CRASH(
      failure("Crashed", "A test that was running when its fork died.")
          .advice("Read the warning above on how the fork died.")),
  OUT_OF_MEMORY(
      failure(
              "Out of memory",
              "A test that failed with an OutOfMemoryError in a fork that went on.")
          .advice(
              "Free what earlier classes hold, or else raise the limit in Surefire's argLine.")),
  KEPT_HEAP(
      fault("Kept heap", "Heap that stayed reachable after the class had ended.")
          .ofClass(Column.CLASS_KEPT_HEAP_BYTES)
          .from(20e6)
          .budget("keptHeap")
          .budget("forkKeptHeap", Scope.FORK, Column.FORK_KEPT_HEAP_BYTES)
          .withOwnFinder()
          .starves(Resource.HEAP)
          .explainedBy(Explanation.HOLDERS)
          .advice("Clear the static field, cache or listener list in the class's tear-down.")),
  KEPT_METASPACE(
      fault("Kept metaspace", "Classes that were loaded and stayed.")
          .ofClass(Column.CLASS_KEPT_METASPACE_BYTES)
          .from(16e6)
          .budget("keptMetaspace")
          .withOwnFinder()
          .starves(Resource.METASPACE)
          .advice("Drop every reference to the class loaders that the class made.")),
  KEPT_OFF_HEAP(
      fault("Kept off-heap", "Direct buffers and native memory that stayed.")
          .ofClass(Column.CLASS_KEPT_DIRECT_BYTES, Column.CLASS_KEPT_NATIVE_BYTES)
          .from(20e6)
          .budget("keptOffHeap")
          .withOwnFinder()
          .starves(Resource.DIRECT)
          .explainedBy(Explanation.BUFFERS)
          .advice("Release the buffers, or close what owns them, in the class's tear-down.")),
  THREADS(
      fault("Leaked threads", "Threads that were still alive when the class had ended.")
          .ofLeaks(
              new LeakKind("thread", "ignoreThreads", Column.CLASS_LEAKED_THREADS)
                  .counted(Column.CLASS_LEAKED_THREAD_COUNT)
                  .byTest(Column.LEAKED_THREADS))
          .budget("leakedThreads", Scope.TEST)
          .budget("classLeakedThreads")
          .starves(Resource.THREADS)
          .explainedBy(Explanation.THREAD_STARTS)
          .advice("Shut down the executor, timer or client that owns them.")),
  DESCRIPTORS(
      fault("Left open", "Files and sockets that were still open when the class had ended.")
          .ofLeaks(
              new LeakKind("descriptor", "ignoreDescriptors", Column.CLASS_LEAKED_FD_TARGETS)
                  .counted(Column.CLASS_LEAKED_FDS)
                  .byTest(Column.LEAKED_FD_TARGETS, RowValue.DESCRIPTORS))
          // The first test to open a socket or a selector makes the JDK keep a few.
          .from(5)
          .budget("leakedDescriptors", Scope.TEST)
          .budget("classLeakedDescriptors")
          .starves(Resource.DESCRIPTORS)
          .explainedBy(Explanation.OPENINGS)
          .advice("Close them with try-with-resources, or in the class's tear-down.")),
  RUNAWAY(
      fault(
              "Still running",
              "Threads that went on working after their class, with the CPU time that they used afterwards.")
          .in(Unit.TIME)
          .from(0.2)
          .starves(Resource.CPU)
          .advice("Make the work end when it is interrupted, and wait for it in the tear-down.")),
  LEFT_ON_DISK(
      fault("Left on disk", "Bytes that the class wrote, and that were still there after it.")
          .ofClass(Column.CLASS_LEFT_DISK_BYTES, Column.CLASS_LEFT_TEMP_BYTES)
          .parts("on the build's volume", "on the temp folder's volume")
          .from(10e6)
          .budget("leftOnDisk")
          .explainedBy(Explanation.FILES)
          .advice(
              "Write to a temporary folder that the framework deletes, such as JUnit's @TempDir.")),
  LEFT_RUNNING(
      fault("Left running", "Programs that outlived the class.")
          .ofLeaks(
              new LeakKind("program", "ignoreProcesses", Column.CLASS_LEAKED_PROCESSES)
                  .byTest(Column.LEAKED_PROCESSES)
                  .sized(Column.LEAKED_PROCESS_RSS_BYTES, Column.CLASS_LEAKED_PROCESS_RSS_BYTES))
          .budget("classLeakedProcesses")
          .advice("Destroy the process and its descendants, and wait for it, in the tear-down.")),
  VICTIMS(
      fault("Victims", "Tests that failed or crawled because of what an earlier class had left.")
          .advice("Mend the earlier class first, and then run these tests again.")),
  START_UP(
      note(
              "Start-up",
              "The time in which forks started, where that was half of their lives or more.")
          .in(Unit.TIME)
          .advice("Let classes share a fork, unless they cannot run in one JVM.")),
  COLLECTING(
      note(
              "Collecting",
              "Pauses for garbage collection, where they took a fifth of the tests' time.")
          .in(Unit.TIME)
          .advice("Free the heap that is kept, or else raise -Xmx in Surefire's argLine.")),
  SPRING_CONTEXTS(
      note(
              "Spring contexts",
              "The time that Spring's test contexts took to build, and why each was needed.")
          .in(Unit.TIME)
          .from(0)
          .budget("contexts", Scope.MODULE, Column.SPRING_CONTEXTS_BUILT)
          .advice(
              "Move the differences into one base class, so that these classes share a context.")),
  SHARED(
      note(
              "Shared",
              "Threads and descriptors that were started once and stayed, which is no test's fault.")
          .advice("Nothing needs doing, unless one of them should have been stopped.")),
  SLOW(
      ranking("Slowest", "A test's wall-clock time, with its own set-up and tear-down.")
          .ofTest(RowValue.DURATION)
          .from(0.1)
          .budget("duration")
          .budget("cpu", RowValue.THREAD_CPU)
          .explainedBy(Explanation.TIME)
          .advice("Profile the test to see whether it works, waits or sleeps.")),
  SETUP(
      ranking("Class set-up", "The time before a class's first test, less Spring's contexts.")
          .ofClass(Scope.CLASS_START, Column.CLASS_SETUP_S)
          .from(0.25)
          .budget("classSetUp")
          .explainedByPhase("set-up")
          .advice("Share a costly fixture between classes, or build less of it.")),
  BETWEEN(
      ranking(
              "Between tests",
              "The time before each test, in which instances and contexts are built.")
          .ofClass(Scope.TEST, Column.BEFORE_TEST_S)
          .from(0.5)
          // Some time before each test is the framework's own.
          .fromEachTest(0.025)
          .budget("beforeTest")
          .explainedByPhase("between tests")
          .advice("Move work from constructors and field initializers to the class's set-up.")),
  TEARDOWN(
      ranking("Class tear-down", "The time after a class's last test.")
          .ofClass(Column.CLASS_TEARDOWN_S)
          .from(0.25)
          .budget("classTearDown")
          .explainedByPhase("tear-down")
          .advice("Look for a graceful shutdown that waits out its time-out.")),
  ALLOCATION(
      ranking("Most allocated", "Heap that a test allocated, whether or not it was kept.")
          .ofTest(RowValue.ALLOCATED)
          .from(5e6)
          .budget("allocation")
          .explainedBy(Explanation.ALLOCATIONS)
          .advice("Profile the test to see which line allocates.")),
  PEAK(
      ranking("Peak memory", "How far resident memory rose during a test, with its children's.")
          .ofTest(RowValue.PEAK_RISE)
          .from(200e6)
          .explainedBy(Explanation.ALLOCATIONS)
          .advice("Give the test less data, or the fork a smaller -Xmx.")),
  WRITES(
      ranking("Most written", "Bytes that a test wrote to files, sockets and output.")
          .ofTest(RowValue.WRITTEN)
          .from(10e6)
          .advice("Lower the log level, or write to memory.")),
  MEMORY(
      ranking("Memory taken", "For a pytest test, the fall in the machine's available memory.")
          .ofTest(RowValue.MEMORY_TAKEN)
          .from(50e6)
          .advice("Run the test alone, since other programs count too.")),
  DISK(
      ranking("Disk taken", "For a pytest test, the fall in the volume's free space.")
          .ofTest(RowValue.DISK_TAKEN)
          .from(50e6)
          .advice("Run the test alone, since other programs count too.")),
  HEADROOM(
      note(
              "Headroom",
              "How close the build came to a limit on heap, metaspace, descriptors, memory or disk.")
          .in(Unit.SHARE)
          .from(0.5)
          .budget("limitUse", Scope.FORK)
          .advice("Raise the limit, or free what is kept, before a test runs into it."));

  @SuppressWarnings("ImmutableEnumChecker") // Only this package can change it, and none does later.
  private final Definition definition;

  Finding(Definition definition) {
    this.definition = definition;
  }

  public Definition definition() {
    return definition;
  }

  public String title() {
    return definition.title;
  }

  /** Below this, a test or a class is no news. */
  public double floor() {
    return definition.floor;
  }

  /** Whether each entry is something to mend, and not just the top of a ranking. */
  public boolean isFault() {
    return definition.weight == Weight.FAILURE || definition.weight == Weight.FAULT;
  }

  public boolean ranksTime() {
    return definition.weight == Weight.RANKING && definition.unit == Unit.TIME;
  }

  /** In human units. */
  public String amount(double size) {
    return definition.unit.rounded(size);
  }
}
