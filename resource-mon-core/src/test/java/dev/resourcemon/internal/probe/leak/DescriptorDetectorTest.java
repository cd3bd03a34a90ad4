package dev.resourcemon.internal.probe.leak;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.probe.TimeBudget;
import dev.resourcemon.internal.spool.Leak;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** On a folder of links, in which a descriptor comes and goes exactly when the test says. */
@EnabledOnOs(OS.LINUX)
class DescriptorDetectorTest {
  private static final String LIMITS = "/sys/fs/cgroup/memory.max";
  private static final long TEST = 7;

  @TempDir Path folder;
  private final TimeBudget budget = new TimeBudget(System.nanoTime());
  private DescriptorDetector tracker;

  @BeforeEach
  void start() throws IOException {
    tracker = new DescriptorDetector(folder.toFile(), budget);
    open(0, "/standard-input");
  }

  private void open(int number, String target) throws IOException {
    close(number);
    Files.createSymbolicLink(folder.resolve("" + number), Path.of(target));
  }

  private void close(int number) throws IOException {
    Files.deleteIfExists(folder.resolve("" + number));
  }

  private List<String> leaksAt(long count) {
    List<Leak> leaks = new ArrayList<>();
    tracker.endClass(count, leaks);
    return leaks.stream().map(leak -> leak.name + " " + leak.owner).toList();
  }

  @Test
  void aTestGetsItsFileOnANumberThatTheJvmHadBorrowed() throws IOException {
    open(1, LIMITS);
    tracker.beginClass(1);
    open(1, "/a");
    tracker.chargeTo(TEST, 1);

    assertThat(leaksAt(2)).containsExactly("/a 7");
  }

  @Test
  void whatTheJvmHasOpenAtTheEndDisplacesNothing() throws IOException {
    tracker.beginClass(1);
    open(1, "/a");
    open(2, LIMITS);
    tracker.chargeTo(TEST, 1);

    assertThat(leaksAt(2)).containsExactly("/a 7");
  }

  @Test
  void aTestGetsItsFilesOnNumbersThatWereClosedSinceTheLastLook() throws IOException {
    open(1, "/earlier");
    tracker.beginClass(2);
    open(1, "/a");
    open(2, "/b");
    tracker.chargeTo(TEST, 2);

    // The class's count has risen by one only, and it is never charged with more.
    assertThat(leaksAt(3)).singleElement().isIn("/a 7", "/b 7");
  }

  @Test
  void aFileThatIsClosedAgainIsNoLeak() throws IOException {
    tracker.beginClass(1);
    open(1, "/a");
    tracker.chargeTo(TEST, 1);
    close(1);
    open(2, "/of-the-tear-down");

    assertThat(leaksAt(2)).containsExactly("/of-the-tear-down " + Leak.NO_TEST);
  }

  @Test
  void withNoTimeToLookTheOwnerIsUnknown() throws IOException {
    tracker.beginClass(1);
    budget.spentUntil(System.nanoTime() + 3_600_000_000_000L);
    open(1, "/a");
    tracker.chargeTo(TEST, 1);

    assertThat(leaksAt(2)).containsExactly("/a " + Leak.UNKNOWN_OWNER);
  }
}
