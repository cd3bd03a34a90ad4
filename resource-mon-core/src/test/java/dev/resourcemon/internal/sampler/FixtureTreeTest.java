package dev.resourcemon.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.death.Death;
import dev.resourcemon.internal.death.Evidence;
import dev.resourcemon.internal.hang.HangSettings;
import dev.resourcemon.internal.spool.ForkId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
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
    return new Death(root, fork, null, false).describe();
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

  @Test
  void aKillCountedAtTheDeathIsTheContainers() throws IOException {
    WatchedProcess process = find();
    process.read(new long[SampleValue.COUNT], 10_000, 8_000_000_000L);
    kills(5);
    assertThat(causeAfter(process, 10_100)).contains("the container's memory limit of 2 GB");
  }

  @Test
  void aKillWhileTheMachineHadLessRoomIsTheKernels() throws IOException {
    WatchedProcess process = find();
    process.read(new long[SampleValue.COUNT], 10_000, 1_000_000);
    kills(5);
    assertThat(causeAfter(process, 10_100)).contains("the kernel's out-of-memory killer");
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
