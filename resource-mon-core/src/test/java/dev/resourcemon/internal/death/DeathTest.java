package dev.resourcemon.internal.death;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.spool.ForkId;
import dev.resourcemon.internal.spool.OutOfMemory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The deaths that no scenario shows. */
class DeathTest {
  private static final ForkId FORK = ForkId.of("20-b");

  @TempDir Path folder;

  private Death death(String exitCode, Evidence.Fact... facts) {
    Evidence evidence = new Evidence(folder, FORK);
    evidence.put(Evidence.Fact.EXIT_CODE, exitCode);
    for (Evidence.Fact fact : facts) {
      evidence.put(fact, "");
    }
    evidence.store();
    return new Death(folder, FORK, null, false, -1);
  }

  @Test
  void anExitCodeAloneIsSaidToExplainNothing() {
    assertThat(death("5").describe()).isEqualTo("the cause is unknown (exit code 5)");
    assertThat(death("3").cause()).isEqualTo(Death.Cause.UNKNOWN);
  }

  @Test
  void anotherProcesssKillIsNotThatOfAForkWithAnotherCode() {
    assertThat(death("139", Evidence.Fact.OOM_KILL).describe()).contains("SIGSEGV");
  }

  @Test
  void aFullContainerExplainsOnlyAMavenThatWasKilledUnasked() {
    assertThat(new Death(folder, FORK, null, true, 300_000_000).describe())
        .isEqualTo("Maven was killed, likely by the container's memory limit of 300 MB");
    assertThat(new Death(folder, FORK, null, true, -1).cause()).isEqualTo(Death.Cause.CANCELLED);
    death("143", Evidence.Fact.CANCELLED);
    assertThat(new Death(folder, FORK, null, true, 300_000_000).cause())
        .isEqualTo(Death.Cause.CANCELLED);
  }

  @Test
  void aFullHeapExplainsOnlyAForkThatEndedByItself() {
    assertThat(death("1", Evidence.Fact.HEAP_FULL).memory()).isEqualTo(OutOfMemory.HEAP);
    assertThat(death("137", Evidence.Fact.HEAP_FULL).cause()).isEqualTo(Death.Cause.SIGNAL);
  }

  @Test
  void theNoteOfALaterForkWithTheSameProcessIdIsNotRead() throws IOException {
    Files.writeString(folder.resolve("20-a.exit"), "command x\n");
    Files.writeString(folder.resolve("20-c.exit"), "status 1\nat a.B.c(B.java:1)\ncall exit\n");

    assertThat(death("137").cause()).isEqualTo(Death.Cause.SIGNAL);
  }

  @Test
  void surefiresHaltBeforeAnyTimeOutIsNoTimeOut() throws IOException {
    Files.writeString(
        folder.resolve("20-a.exit"),
        "status 1\nat org.apache.maven.surefire.booter.ForkedBooter.kill(F.java:1)\ncall halt\n");

    assertThat(death("1").cause()).isEqualTo(Death.Cause.UNKNOWN);
  }

  @Test
  void aCrashLogCountsOnlyForTheProcessThatItNames() throws IOException {
    String log =
        """
        # There is insufficient memory for the Java Runtime Environment to continue.
        #  Out of Memory Error (os_linux.cpp:2807), pid=%d, tid=21
        """;
    List<Death.Cause> causes = new ArrayList<>();
    for (int process : new int[] {200, 20}) {
      Files.writeString(folder.resolve("crash.log"), log.formatted(process));
      Evidence evidence = new Evidence(folder, FORK);
      CrashLog.addTo(evidence, FORK, folder.toFile(), "crash.log");
      evidence.store();
      causes.add(new Death(folder, FORK, null, false, -1).cause());
    }

    assertThat(causes).containsExactly(Death.Cause.UNKNOWN, Death.Cause.OUT_OF_MEMORY);
  }
}
