package dev.resourcemon.internal.event;

import java.util.Locale;

/**
 * Every column, in the order in which it is written. The JSON is derived from this list, and the
 * datasource and the docs are tested against it. Names are public and stay.
 */
public enum Column {
  EVENT_TYPE(Type.STRING, Events.ALL, "`session_start`, `test` or `session_end`"),
  TEST_NODEID(Type.STRING, Events.ALL, "The test's id, or `__session__`"),
  TIMESTAMP(
      Type.TIMESTAMP,
      Events.ALL,
      "When it happened, in UTC: a test's end, or a crashed test's start"),
  BATCH_NUM(Type.INT32, Events.TEST, "The row's batch, from 1, rising through the session"),
  DURATION_S(
      Type.SECONDS, Events.TEST, "Wall-clock time, with the test's own set-up and tear-down"),
  CPU_BEFORE(
      Type.PERCENT,
      Events.TEST,
      "The machine's CPU use up to the test's start, over at least 100 ms"),
  CPU_AFTER(
      Type.PERCENT,
      Events.TEST,
      "The machine's CPU use over the test, or over at least the last 100 ms"),
  CPU_COUNT(Type.INT32, Events.SESSION, "The machine's logical CPUs"),
  MEM_TOTAL_BYTES(Type.INT64, Events.SESSION, "The machine's physical memory"),
  MEM_AVAILABLE_BEFORE(
      Type.INT64, Events.TEST, "The machine's available memory at the start, in bytes"),
  MEM_AVAILABLE_AFTER(
      Type.INT64, Events.TEST, "The machine's available memory at the end, in bytes"),
  MEM_PERCENT_BEFORE(Type.PERCENT, Events.TEST, "(total - available) / total at the start"),
  MEM_PERCENT_AFTER(Type.PERCENT, Events.TEST, "(total - available) / total at the end"),
  DISK_TOTAL_BYTES(Type.INT64, Events.SESSION, "The size of the measured volume"),
  DISK_FREE_BEFORE(
      Type.INT64, Events.TEST, "Bytes that a user other than root could write at the start"),
  DISK_FREE_AFTER(
      Type.INT64, Events.TEST, "Bytes that a user other than root could write at the end"),
  DISK_PERCENT_BEFORE(Type.PERCENT, Events.TEST, "used / (used + free) at the start"),
  DISK_PERCENT_AFTER(Type.PERCENT, Events.TEST, "used / (used + free) at the end"),
  EXIT_STATUS(
      Type.INT32,
      Events.SESSION_END,
      "0 passed, 1 a test failed, 2 interrupted, 3 another failure, 5 no test ran"),
  GH_RUN_ID(Type.STRING, Events.ALL, "`GITHUB_RUN_ID`, or empty"),
  GH_SHA(Type.STRING, Events.ALL, "`GITHUB_SHA`, or empty"),
  GH_REF_NAME(Type.STRING, Events.ALL, "`GITHUB_REF_NAME`, or empty"),
  GH_WORKFLOW(Type.STRING, Events.ALL, "`GITHUB_WORKFLOW`, or empty"),
  GH_JOB(Type.STRING, Events.ALL, "`GITHUB_JOB`, or empty"),
  GH_ACTOR(Type.STRING, Events.ALL, "`GITHUB_ACTOR`, or empty"),
  GH_REPOSITORY(Type.STRING, Events.ALL, "`GITHUB_REPOSITORY`, or empty"),
  GH_RUN_ATTEMPT(Type.STRING, Events.ALL, "`GITHUB_RUN_ATTEMPT`, or empty"),
  SESSION_ID(Type.STRING, Events.ALL, "The `mvn` invocation"),
  EVENT_ID(Type.STRING, Events.ALL, "Unique to the row, and unchanged when it is sent again"),
  CI_PROVIDER(
      Type.STRING, Events.ALL, "`github`, `gitlab`, `jenkins`, `circleci`, `buildkite` or `azure`"),
  CI_RUN_ID(Type.STRING, Events.ALL, "The CI service's id for the run"),
  CI_SHA(Type.STRING, Events.ALL, "The commit"),
  CI_REF(Type.STRING, Events.ALL, "The branch or tag"),
  OS(Type.STRING, Events.SESSION, "The operating system's name, version and architecture"),
  MAVEN_VERSION(Type.STRING, Events.SESSION, "Maven's version"),
  CONTAINER_MEM_LIMIT_BYTES(Type.INT64, Events.SESSION, "The tightest cgroup memory limit"),
  CONTAINER_CPU_LIMIT(Type.FLOAT64, Events.SESSION, "The tightest cgroup CPU quota, in cores"),
  MODULE(Type.STRING, Events.TEST, "`groupId:artifactId`"),
  EXECUTION(
      Type.STRING, Events.TEST, "The plugin and execution id, such as `surefire:default-test`"),
  FORK_ID(
      Type.STRING, Events.TEST, "The forked JVM: its process id and a suffix that makes it unique"),
  JAVA_VERSION(Type.STRING, Events.TEST, "The fork's `java.version`"),
  TEST_CLASS(Type.STRING, Events.TEST, "The test's class"),
  DISPLAY_NAME(Type.STRING, Events.TEST, "The name that the test framework shows"),
  OUTCOME(Type.STRING, Events.TEST, "`passed`, `failed`, `error`, `skipped` or `crashed`"),
  ATTEMPT(Type.INT32, Events.TEST, "1, then 2 and up for reruns and retries"),
  OVERLAPPED(
      Type.BOOLEAN,
      Events.TEST,
      "Another test or class ran in this JVM meanwhile, so process-wide figures are shared"),
  THREAD_CPU_S(Type.SECONDS, Events.TEST, "CPU time of the test's thread"),
  PROCESS_CPU_S(
      Type.SECONDS, Events.TEST, "CPU time of the whole fork, compiler and collector included"),
  GC_COUNT(Type.INT64, Events.TEST, "Garbage collections"),
  GC_TIME_S(Type.SECONDS, Events.TEST, "Time in the pauses of garbage collections"),
  ALLOC_BYTES(Type.INT64, Events.TEST, "Heap allocated by the test's thread"),
  PROCESS_ALLOC_BYTES(
      Type.INT64,
      Events.TEST,
      "Heap allocated by all threads; absent on Java 8, whose counter is false"),
  HEAP_USED_BEFORE(Type.INT64, Events.TEST, "Heap in use at the start, garbage included, in bytes"),
  HEAP_USED_AFTER(Type.INT64, Events.TEST, "Heap in use at the end, garbage included, in bytes"),
  HEAP_LIVE_BYTES(Type.INT64, Events.TEST, "Heap in use after the latest collection"),
  RSS_BEFORE(Type.INT64, Events.TEST, "The fork's resident memory at the start, in bytes"),
  RSS_AFTER(Type.INT64, Events.TEST, "The fork's resident memory at the end, in bytes"),
  RSS_PEAK_BYTES(Type.INT64, Events.TEST, "The fork's highest resident memory so far"),
  CONTAINER_MEM_USED_BYTES(
      Type.INT64,
      Events.TEST,
      "Memory charged to the cgroup that has the limit, page cache included"),
  THREADS_BEFORE(Type.INT32, Events.TEST, "Live platform threads at the start"),
  THREADS_AFTER(Type.INT32, Events.TEST, "Live platform threads at the end"),
  LEAKED_THREADS(
      Type.STRINGS,
      Events.TEST,
      "Threads that the test started, and that still ran when its class had ended"),
  FDS_BEFORE(Type.INT32, Events.TEST, "Open file descriptors at the start"),
  FDS_AFTER(Type.INT32, Events.TEST, "Open file descriptors at the end"),
  IO_READ_BYTES(Type.INT64, Events.TEST, "Bytes through the fork's read calls"),
  IO_WRITE_BYTES(Type.INT64, Events.TEST, "Bytes through the fork's write calls"),
  CLASS_SETUP_S(
      Type.SECONDS, Events.TEST, "On a class's first test: the time that the class took to set up"),
  CLASS_SETUP_ALLOC_BYTES(
      Type.INT64, Events.TEST, "On a class's first test: heap allocated by that set-up"),
  BEFORE_TEST_S(
      Type.SECONDS,
      Events.TEST,
      "Time since the previous test in which none ran: instances, rebuilt contexts, reporting"),
  LEAKED_FDS(
      Type.INT32,
      Events.TEST,
      "Descriptors that the test opened, and that were still open when its class had ended"),
  LEAKED_FD_TARGETS(Type.STRINGS, Events.TEST, "What those descriptors are open on"),
  OUT_OF_MEMORY(
      Type.STRING,
      Events.TEST,
      "The kind of `OutOfMemoryError` that ended the test: `heap`, `metaspace`, `direct`, `threads` or `other`"),
  ENDED_CLASS(
      Type.STRING,
      Events.TEST,
      "On a class's last test: the class that the `class_*` figures below describe; absent if classes overlapped"),
  CLASS_TEARDOWN_S(Type.SECONDS, Events.TEST, "The time from that test's end to the class's end"),
  CLASS_LEAKED_THREAD_COUNT(
      Type.INT32,
      Events.TEST,
      "Threads that the class's tests and fixtures started and left running"),
  CLASS_LEAKED_THREADS(Type.STRINGS, Events.TEST, "The names of those threads"),
  CLASS_LEAKED_FDS(
      Type.INT32, Events.TEST, "Descriptors that the class's tests and fixtures left open"),
  CLASS_LEAKED_FD_TARGETS(Type.STRINGS, Events.TEST, "What those descriptors are open on"),
  CLASS_KEPT_HEAP_BYTES(Type.INT64, Events.TEST, "Heap that the class certainly kept"),
  CLASS_KEPT_METASPACE_BYTES(Type.INT64, Events.TEST, "Metaspace that the class certainly kept"),
  CLASS_KEPT_DIRECT_BYTES(Type.INT64, Events.TEST, "Direct buffers that the class certainly kept"),
  CLASS_KEPT_NATIVE_BYTES(
      Type.INT64,
      Events.TEST,
      "The lasting rise, over the class, of other resident memory outside the heap"),
  CLASS_LEFT_DISK_BYTES(
      Type.INT64, Events.TEST, "Bytes that the class left on the measured volume"),
  CLASS_LEFT_TEMP_BYTES(
      Type.INT64,
      Events.TEST,
      "Bytes that the class left on the temp folder's volume, if that is another one"),
  FORK_LIFE_S(
      Type.SECONDS, Events.TEST, "On a fork's last test: the time from the JVM's start to its end"),
  FORK_STARTUP_S(
      Type.SECONDS,
      Events.TEST,
      "The time from the JVM's start to its first class, discovery included"),
  FORK_TESTS_S(Type.SECONDS, Events.TEST, "The time in which at least one test was running"),
  FORK_EXIT_S(Type.SECONDS, Events.TEST, "The time from the last class's end to the JVM's end"),
  FORK_KEPT_HEAP_BYTES(
      Type.INT64,
      Events.TEST,
      "How far the heap after a full collection had grown since the first class began"),
  FORK_HEAP_HIGH_BYTES(
      Type.INT64, Events.TEST, "The most heap that was seen in use after a full collection"),
  FORK_HEAP_LIMIT_BYTES(
      Type.INT64, Events.TEST, "The most heap that the fork may use, as `-Xmx` sets it"),
  FORK_METASPACE_HIGH_BYTES(Type.INT64, Events.TEST, "The most metaspace that was seen in use"),
  FORK_METASPACE_LIMIT_BYTES(Type.INT64, Events.TEST, "`-XX:MaxMetaspaceSize`, if it is set"),
  FORK_FDS_HIGH(Type.INT32, Events.TEST, "The most descriptors that were seen open"),
  FORK_FDS_LIMIT(Type.INT64, Events.TEST, "The most descriptors that the fork may open"),
  FORK_CONTAINER_HIGH_BYTES(
      Type.INT64,
      Events.TEST,
      "The most memory that was seen charged to the container, less its file cache"),
  FORK_EXIT_CODE(Type.INT32, Events.TEST, "The exit code of a fork that died"),
  DEATH_CAUSE(
      Type.STRING,
      Events.TEST,
      "Why the fork died: `oom_kill`, `signal`, `exit`, `halt`, `out_of_memory`, `native_crash`, `timeout`, `cancelled` or `unknown`"),
  DEATH_DETAIL(
      Type.STRING,
      Events.TEST,
      "The signal, the line that called `exit`, the kind of memory or the native frame"),
  SAMPLED_RSS_MAX_BYTES(
      Type.INT64,
      Events.TEST,
      "The fork's highest resident memory among the samples taken during the test"),
  SAMPLED_HEAP_MAX_BYTES(
      Type.INT64, Events.TEST, "The most heap in use among those samples, garbage included"),
  SAMPLED_MEM_AVAILABLE_MIN_BYTES(
      Type.INT64, Events.TEST, "The machine's least available memory among those samples"),
  SAMPLED_DISK_FREE_MIN_BYTES(
      Type.INT64, Events.TEST, "The measured volume's least free space among those samples"),
  CHILD_CPU_S(Type.SECONDS, Events.TEST, "CPU time of the processes that the test started"),
  CHILD_RSS_MAX_BYTES(
      Type.INT64, Events.TEST, "The highest resident memory of those processes together"),
  LEAKED_PROCESSES(
      Type.STRINGS,
      Events.TEST,
      "The programs that the test started, and that still ran when its class had ended"),
  LEAKED_PROCESS_RSS_BYTES(Type.INT64, Events.TEST, "The resident memory of those programs"),
  CLASS_LEAKED_PROCESSES(
      Type.STRINGS,
      Events.TEST,
      "On a class's last test: the programs that its tests and fixtures left running"),
  CLASS_LEAKED_PROCESS_RSS_BYTES(Type.INT64, Events.TEST, "The resident memory of those programs"),
  PROFILED(
      Type.BOOLEAN,
      Events.ALL,
      "True if the profiler was on, which makes the figures unfit for comparison"),
  FORK_THREADS_HIGH(
      Type.INT32, Events.TEST, "The most threads that the fork had at once, on its last row"),
  FORK_DIRECT_LIMIT_BYTES(
      Type.INT64, Events.TEST, "The limit on its direct buffers, if it ever held 16 MB of them"),
  LACKED(
      Type.STRING,
      Events.TEST,
      "What the test failed or crawled for lack of: `heap`, `metaspace`, `direct`, `threads`, `descriptors`, `port`, `cpu` or `memory`"),
  VICTIM_OF(
      Type.STRINGS, Events.TEST, "The earlier classes that held it, the one that held most first"),
  CLASS_KEPT_HEAP_MAX_BYTES(
      Type.INT64,
      Events.TEST,
      "The most heap that the class can have kept; where it is close to `class_kept_heap_bytes`, that figure is exact"),
  KEPT_AMONG_BYTES(
      Type.INT64,
      Events.TEST,
      "Heap that the classes of `kept_among_classes` kept between them, beyond their own figures"),
  KEPT_AMONG_CLASSES(
      Type.STRINGS,
      Events.TEST,
      "The few classes, up to this one, between which no collection was made"),
  FORK_HEAP_LIBRARY(
      Type.STRING,
      Events.TEST,
      "Where no class explains the heap's growth: the package outside the JDK whose objects take most of it"),
  FORK_HEAP_TYPES(
      Type.STRINGS,
      Events.TEST,
      "In the same case: the types that take most of the heap, each with its size"),
  FORK_COLLECT_S(Type.SECONDS, Events.TEST, "The time that the plugin's own collections took"),
  SPRING_CONTEXT(
      Type.STRING,
      Events.TEST,
      "The Spring context that the test used, named after the first class that needed it"),
  SPRING_CONTEXTS_BUILT(
      Type.INT32,
      Events.TEST,
      "Spring contexts that were built for the test, or for its class just before it"),
  SPRING_CONTEXTS_NEEDED(
      Type.INT32,
      Events.TEST,
      "Those of them that were the first with their configuration classes, profiles and kind of test"),
  SPRING_BUILD_S(
      Type.SECONDS, Events.TEST, "The time that those builds took, with those that failed"),
  SPRING_CAUSE(
      Type.STRING,
      Events.TEST,
      "Why no context was reused: `first`, `configuration`, `profiles`, `mocks`, `properties`, `customizer`, `no_equals`, `dirtied`, `evicted`, `new_fork` or `unknown`; or `failed`"),
  SPRING_CLOSEST_CLASS(
      Type.STRING, Events.TEST, "The class that had the closest context, or that dirtied it"),
  SPRING_DIFFERENCES(
      Type.STRINGS,
      Events.TEST,
      "How the context differs from that one, with properties by name only; or what a failed load threw"),
  FORK_SPRING_THREADS(
      Type.INT32,
      Events.TEST,
      "On a fork's last test: the threads of the Spring contexts that were still cached"),
  FORK_SPRING_FDS(Type.INT32, Events.TEST, "The descriptors of those contexts"),
  FORK_SPRING_HEAP_BYTES(
      Type.INT64,
      Events.TEST,
      "Heap that the classes which built Spring contexts kept, up to what those builds allocated; it is left out of their own figures"),
  CLASS_LEFT_PORTS(Type.STRINGS, Events.TEST, "Ports on which the class left a socket listening"),
  CLASS_DROPPED_FILES(
      Type.STRINGS,
      Events.TEST,
      "Files that the class opened and dropped unclosed, so that only a garbage collection closed them"),
  CLASS_DELETED_OPEN_FILES(
      Type.STRINGS,
      Events.TEST,
      "Files that the class left open, and that were deleted while open"),
  CLASS_ABANDONED_THREADS(
      Type.STRINGS,
      Events.TEST,
      "Those of the class's leaked threads that lasted as long as the fork, and were not shared"),
  CLASS_ABANDONED_FDS(
      Type.STRINGS,
      Events.TEST,
      "Those of the class's other leaked descriptors that piled up, and lasted as long as the fork"),
  CLASS_LEAKED_VIRTUAL_THREAD_COUNT(
      Type.INT32,
      Events.TEST,
      "Virtual threads that the class started and left; absent where the JDK cannot list them"),
  CLASS_ABANDONED_VIRTUAL_THREADS(
      Type.STRINGS, Events.TEST, "Those of them that piled up, and lasted as long as the fork"),
  CLASS_SHARED_LEFTOVERS(
      Type.STRINGS,
      Events.TEST,
      "Threads, descriptors and ports that the class was the first to need, and that stayed for the whole fork; no fault"),
  CLASS_RUNAWAY_THREADS(
      Type.STRINGS, Events.TEST, "Threads that went on with the class's work after it had ended"),
  CLASS_RUNAWAY_AT(Type.STRING, Events.TEST, "The method in which the busiest of them was running"),
  CLASS_RUNAWAY_CPU_S(
      Type.SECONDS, Events.TEST, "The CPU time that those threads used after the class had ended"),
  CLASS_RUNAWAY_ALLOC_BYTES(
      Type.INT64, Events.TEST, "The heap that they allocated after the class had ended"),
  RUNAWAY_CLASS(
      Type.STRING,
      Events.TEST,
      "An earlier class whose threads were still working during this test"),
  RUNAWAY_CPU_S(
      Type.SECONDS,
      Events.TEST,
      "The part of `process_cpu_s` that such threads used; absent if one of them stopped during the test"),
  RUNAWAY_ALLOC_BYTES(
      Type.INT64,
      Events.TEST,
      "The part of `process_alloc_bytes` that they allocated; absent likewise"),
  HEAP_HOLDER(
      Type.STRING,
      Events.TEST,
      "After the heap ran out, what held it: a known holder such as `mockito`, or `other`, or `nothing`"),
  HEAP_HELD_BY(Type.STRING, Events.TEST, "The chain of fields that held the most heap"),
  HEAP_HELD_BYTES(
      Type.INT64, Events.TEST, "The heap that this chain held; for `nothing`, all that stayed"),
  HEAP_FED_BY(
      Type.STRINGS,
      Events.TEST,
      "The classes whose kept heap only fed that holder, and which are not to blame"),
  HEAP_GREW_AFTER(Type.STRING, Events.TEST, "The class that ran before the first of those"),
  FORK_SETTING(
      Type.STRING,
      Events.TEST,
      "On a fork's last test: the setting of Surefire that starts more than one fork, such as `reuseForks=false`");

  /** What a column holds. */
  public enum Type {
    STRING("String"),
    /** Held as milliseconds since the epoch. */
    TIMESTAMP("DateTime64(3)"),
    INT32("Int32"),
    INT64("Int64"),
    FLOAT64("Float64"),
    /** Written to the microsecond. */
    SECONDS("Float64"),
    /** From 0 to 100, written with one decimal. */
    PERCENT("Float64"),
    BOOLEAN("Bool"),
    STRINGS("Array(String)");

    private final String sqlName;

    Type(String sqlName) {
      this.sqlName = sqlName;
    }

    boolean isFraction() {
      return this == FLOAT64 || this == SECONDS || this == PERCENT;
    }

    /** The ClickHouse type, without {@code Nullable}. */
    public String sqlName() {
      return sqlName;
    }
  }

  /** The rows on which a column can appear. */
  public enum Events {
    ALL,
    SESSION,
    SESSION_END,
    TEST
  }

  // Fields, since a row is asked for some 200 values, mostly before the JIT has optimised the
  // calls.
  @SuppressWarnings("EnumOrdinal") // The index never leaves this package.
  final int index = ordinal();

  final boolean isFraction;
  private final String key = name().toLowerCase(Locale.ROOT);
  private final Type type;
  private final Events events;
  private final String meaning;

  Column(Type type, Events events, String meaning) {
    this.type = type;
    this.isFraction = type.isFraction();
    this.events = events;
    this.meaning = meaning;
  }

  /** The name in JSON and SQL. */
  public String key() {
    return key;
  }

  public Type type() {
    return type;
  }

  public Events events() {
    return events;
  }

  /** One line of Markdown. */
  public String meaning() {
    return meaning;
  }

  /** Whether this is one of pytest-resource-mon's 27 columns, which come first. */
  public boolean isOriginal() {
    return compareTo(SESSION_ID) < 0;
  }
}
