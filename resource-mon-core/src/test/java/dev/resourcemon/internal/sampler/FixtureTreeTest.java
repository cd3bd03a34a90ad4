package dev.resourcemon.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.death.Death;
import dev.resourcemon.internal.death.Evidence;
import dev.resourcemon.internal.hang.HangSettings;
import dev.resourcemon.internal.spool.ForkId;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernel's files, made up, for what a real machine cannot be made to show on demand. */
class FixtureTreeTest {
  private static final long MAVEN = 10;
  private static final long FORK = 20;

  @TempDir Path root;
  private SamplerSettings settings;
  private ForkId fork;

  @BeforeEach
  void layOut() throws IOException {
    settings =
        new SamplerSettings(
            root.toFile(), root.toFile(), root.toFile(), new HangSettings(root.toFile()));
    settings.root = root.toFile();
    fork = ForkId.of(FORK + "-" + Long.toString(System.currentTimeMillis() - 60_000, 36));
    write("proc/self/stat", MAVEN + " (java) S 1\n");
    write("proc/uptime", "1000.00 1.00\n");
    write("proc/self/mountinfo", "1 1 0:1 / /sys/fs/cgroup rw - cgroup2 cgroup2 rw\n");
    write("proc/20/cgroup", "0::/job\n");
    write("sys/fs/cgroup/job/memory.max", "2000000000\n");
    write("sys/fs/cgroup/job/memory.current", "1990000000\n");
    write("sys/fs/cgroup/job/memory.stat", "inactive_file 0\nactive_file 0\n");
    kills(4);
    process(FORK, "java", MAVEN, 90_000, 0);
    latestId(FORK);
  }

  private void write(String path, String text) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    Files.writeString(root.resolve(path), text);
  }

  private void kills(int count) throws IOException {
    write("sys/fs/cgroup/job/memory.events", "oom 9\noom_kill " + count + "\n");
  }

  private void latestId(long id) throws IOException {
    write("proc/loadavg", "0.1 0.1 0.1 1/100 " + id + "\n");
  }

  private void process(long id, String name, long parent, long startTicks, long cpuTicks)
      throws IOException {
    write(
        "proc/" + id + "/stat",
        "%d (%s) S %d 1 1 0 -1 0 0 0 0 0 %d 0 0 0 20 0 9 0 %d%s 17 0\n"
            .formatted(id, name, parent, cpuTicks, startTicks, " 0".repeat(15)));
    write("proc/" + id + "/status", "VmRSS:\t 1000 kB\n");
  }

  private WatchedProcess find() {
    return WatchedProcess.find(fork, root.toFile(), new ProcessTable(settings.root), settings);
  }

  private String causeAfter(WatchedProcess process, long millis) {
    Evidence evidence = new Evidence(root, fork);
    evidence.put(Evidence.Fact.EXIT_CODE, "137");
    process.group.addTo(evidence, millis);
    evidence.store();
    return new Death(root, fork, null, false, -1).describe();
  }

  @Test
  void aProcessThatStartedAfterTheSpoolHasOnlyTheForksId() throws IOException {
    assertThat(find()).isNotNull();
    process(FORK, "java", MAVEN, 99_900, 0);
    assertThat(find()).isNull();
  }

  @Test
  void aProcessThatMavenDidNotStartIsNotTheFork() throws IOException {
    process(FORK, "java", 1, 90_000, 0);
    assertThat(find()).isNull();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "its own limit, 10, , the container's memory limit of 2 GB",
    "a killer from outside, 9, , the kernel's out-of-memory killer",
    "the limit of a group below, 10, 0, the kernel's out-of-memory killer",
    "its own limit with a local count, 10, 1, the container's memory limit of 2 GB",
  })
  void aKillIsTheContainersOnlyIfItsLimitWasHit(String name, int hits, Integer local, String killer)
      throws IOException {
    if (local != null) {
      write("sys/fs/cgroup/job/memory.events.local", "oom 0\n");
    }
    WatchedProcess process = find();
    process.read(new long[SampleValue.COUNT], 10_000, 8_000_000_000L);
    write("sys/fs/cgroup/job/memory.events", "max 70\noom " + hits + "\noom_kill 5\n");
    if (local != null) {
      write("sys/fs/cgroup/job/memory.events.local", "oom " + local + "\n");
    }
    assertThat(causeAfter(process, 10_100)).contains(killer);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "its own limit, memory.failcnt, 8000, the container's memory limit of 2 GB",
    "its limit with swap, memory.memsw.failcnt, 8000, the container's memory limit of 2 GB",
    "an outer group's limit, none, 8000, the kernel's out-of-memory killer",
    "a full machine and a busy file cache, memory.failcnt, 1, the kernel's out-of-memory killer",
  })
  void soItIsUnderCgroupV1(String name, String risen, long availableMegabytes, String killer)
      throws IOException {
    write("proc/self/mountinfo", "1 1 0:1 / /v1 rw - cgroup cgroup rw,memory\n");
    write("proc/20/cgroup", "4:memory:/\n");
    write("v1/memory.limit_in_bytes", "2000000000\n");
    write("v1/memory.usage_in_bytes", "1990000000\n");
    write("v1/memory.stat", "total_inactive_file 0\ntotal_active_file 0\n");
    write("v1/memory.failcnt", "3\n");
    write("v1/memory.memsw.failcnt", "3\n");
    write("v1/memory.oom_control", "oom_kill_disable 0\nunder_oom 0\noom_kill 0\n");
    WatchedProcess process = find();
    process.read(new long[SampleValue.COUNT], 10_000, availableMegabytes * 1_000_000);
    write("v1/" + risen, "40\n");
    write("v1/memory.oom_control", "oom_kill_disable 0\nunder_oom 0\noom_kill 1\n");
    assertThat(causeAfter(process, 10_100)).contains(killer);
  }

  @Test
  void theHeapsFileIsTheOneThatTheForkHasMappedUnderItsOwnId() throws IOException {
    ProcessTable table = new ProcessTable(settings.root);
    String mapping = "7f00-7f80 rw-s 00000000 fe:00 21    /tmp/hsperfdata_zo\u00eb/";
    write("proc/20/maps", mapping + "120\n");
    assertThat(PerfData.pathOf(FORK, table, root.toFile())).isNull();
    write("proc/20/maps", mapping + "120\n" + mapping + "20\n");
    assertThat(PerfData.pathOf(FORK, table, root.toFile()).getPath())
        .endsWith("/proc/20/root/tmp/hsperfdata_zo\u00eb/20");
  }

  @Test
  void withoutProcItIsTheLatestOfAnyUser() throws IOException {
    write("temp/hsperfdata_stale/20", "");
    write("temp/hsperfdata_me/20", "");
    Files.setLastModifiedTime(root.resolve("temp/hsperfdata_stale/20"), FileTime.fromMillis(5000));
    File temp = root.resolve("temp").toFile();

    assertThat(PerfData.pathOf(FORK, new ProcessTable(temp), temp))
        .isEqualTo(new File(temp, "hsperfdata_me/20"));
  }

  @Test
  void aKillThatTheForkSurvivedIsNoEvidence() throws IOException {
    WatchedProcess process = find();
    kills(5);
    process.read(new long[SampleValue.COUNT], 10_000, 8_000_000_000L);
    assertThat(causeAfter(process, 15_000)).isEqualTo("it was killed by SIGKILL (exit code 137)");
  }

  @Test
  void childrenAreFoundAfterTheIdsWrapAndStrangersAreNot() throws IOException {
    WatchedProcess process = find();
    process(5, "npm --token) x", FORK, 95_000, 30);
    process(6, "stranger", 1, 95_000, 900);
    latestId(6);
    process.children.tick(1, true);
    process(7, "node", 5, 95_100, 12);
    latestId(7);
    process.children.tick(2, true);

    assertThat(Child.readAll(root.toFile(), fork))
        .singleElement()
        .extracting(child -> child.program, child -> child.cpuMillis, child -> child.peak)
        .containsExactly("npm", 420L, 2_048_000L);
  }

  @Test
  void surefiresOwnPsIsNoChild() throws IOException {
    settings.checksParent = true;
    WatchedProcess process = find();
    process(21, "sh", FORK, 95_000, 1);
    write("proc/21/cmdline", "/bin/sh\0-c\0/bin/ps -o etime= -p 10\0");
    latestId(21);
    process.children.tick(1, true);

    assertThat(process.children.isEmpty()).isTrue();
  }

  private static final String BUILD = "MAVEN_PROJECTBASEDIR=/shop\0MAVEN_CMD_LINE_ARGS= test\0";

  /** A process of pid 1 that started just now, with these variables. */
  private void orphan(long id, String environment) throws IOException {
    write("proc/20/environ", "HOME=/home\0" + BUILD);
    process(id, "server", 1, 99_999, 0);
    write("proc/" + id + "/environ", environment);
    latestId(id);
  }

  private void reap(long parent) throws IOException {
    Path stat = root.resolve("proc/" + parent + "/stat");
    Files.writeString(stat, Files.readString(stat).replace(" -1 0 0 0 ", " -1 0 0 77 "));
  }

  private List<Child> childrenAfterATick(WatchedProcess process) throws IOException {
    process.children.tick(System.currentTimeMillis(), true);
    return Child.readAll(root.toFile(), fork);
  }

  @Test
  void aDaemonOfThisBuildIsTheForksThatJustWaitedForAChild() throws IOException {
    WatchedProcess process = find();
    orphan(22, BUILD + "OWN=1\0");
    reap(FORK);

    assertThat(childrenAfterATick(process))
        .singleElement()
        .extracting(child -> child.program, Child::isDaemon)
        .containsExactly("server", true);
  }

  @ParameterizedTest
  @ValueSource(strings = {"no child", "another build", "another fork", "a parent", "Maven", "ps"})
  void aProcessWithAnotherExplanationIsNoDaemon(String explanation) throws IOException {
    settings.checksParent = explanation.equals("ps");
    WatchedProcess process = find();
    orphan(22, explanation.equals("another build") ? BUILD.replace("shop", "blog") : BUILD);
    if (!explanation.equals("no child")) {
      reap(FORK);
    }
    process(19, "java", MAVEN, 90_000, 0);
    Daemons other =
        new Daemons(
            root.resolve("proc").toFile(),
            new ProcessFiles(root.resolve("proc").toFile(), 19),
            settings.build);
    switch (explanation) {
      case "another fork" -> reap(19);
      case "a parent" -> write("proc/1/environ", BUILD);
      case "Maven" ->
          write("proc/22/cmdline", "java\0org.codehaus.plexus.classworlds.launcher.Launcher\0");
      default -> {}
    }

    assertThat(childrenAfterATick(process)).isEmpty();
    other.close();
  }

  @Test
  void aDaemonIsNotedWithTheScriptThatEndedAsItBegan() throws IOException {
    WatchedProcess process = find();
    process(21, "sh", FORK, 95_000, 0);
    latestId(21);
    long start = childrenAfterATick(process).get(0).startMillis;
    write("proc/21/stat", "");
    orphan(22, BUILD);
    reap(FORK);

    assertThat(childrenAfterATick(process))
        .hasSize(2)
        .last()
        .extracting(child -> child.program, child -> child.originMillis)
        .containsExactly("server", start);
  }

  @Test
  void theCpuOfChildrenThatEndInOneTickIsNotLost() throws IOException {
    WatchedProcess process = find();
    process(21, "cc", FORK, 95_000, 1);
    process(22, "cc", FORK, 95_000, 1);
    latestId(22);
    childrenAfterATick(process);
    write("proc/21/stat", "");
    write("proc/22/stat", "");
    Path stat = root.resolve("proc/20/stat");
    Files.writeString(stat, Files.readString(stat).replace(" 0 0 20 0 9 ", " 30 0 20 0 9 "));

    assertThat(childrenAfterATick(process).stream().mapToLong(child -> child.cpuMillis).sum())
        .isEqualTo(300);
  }

  @Test
  void aZombieThatNobodyReapsIsALossOnlyOnce() throws IOException {
    process(21, "sh", FORK, 95_000, 0);
    ProcessFiles shell = new ProcessFiles(root.resolve("proc").toFile(), 21);
    shell.refresh();
    ProcessTree tree = new ProcessTree(shell, 1, 0);
    Path stat = root.resolve("proc/21/stat");
    Files.writeString(
        stat, Files.readString(stat).replace(") S", ") Z").replace(" 20 0 9 ", " 20 0 1 "));

    assertThat(tree.hasLostAMemberSince(Long.MAX_VALUE)).isTrue();
    tree.refresh(1);
    assertThat(tree.hasLostAMemberSince(Long.MAX_VALUE)).isFalse();
    tree.close();
  }
}
