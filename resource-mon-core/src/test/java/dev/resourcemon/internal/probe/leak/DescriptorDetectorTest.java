package dev.resourcemon.internal.probe.leak;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.probe.os.Descriptors;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.Leak;
import dev.resourcemon.internal.spool.SpoolWriter;
import dev.resourcemon.internal.spool.TestValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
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
  @TempDir Path spools;
  private Descriptors descriptors;
  private CleanedFiles cleaner;
  private OpenDescriptors open;
  private SpoolWriter spool;
  private Detector detector;
  private Detector dropped;

  @BeforeEach
  void start() throws IOException {
    // A real listing holds a descriptor of its own, which is closed before it can be read.
    Files.createFile(folder.resolve("listing"));
    descriptors = new Descriptors(folder.toFile(), 0);
    cleaner = new CleanedFiles(folder.toFile());
    cleaner.setHooked();
    open = new OpenDescriptors(descriptors, cleaner);
    spool = new SpoolWriter(spools.resolve("spool").toFile(), "17");
    detector = new DescriptorDetector(open, new LeakNotes(spool));
    dropped = new DroppedFileDetector(open, new LeakNotes(spool));
    open(0, "/standard-input");
  }

  @AfterEach
  void end() throws IOException {
    spool.close();
  }

  private void startClass() {
    open.atClassStart(descriptors.count());
    detector.classStarted(checkpoint());
    dropped.classStarted(checkpoint());
  }

  private List<Leak> endClass(Detector which) {
    List<Leak> leaks = new ArrayList<>();
    open.atClassEnd(descriptors.count());
    which.follow();
    which.classEnded(checkpoint(), leaks);
    return leaks;
  }

  private void collect(int number) throws IOException {
    cleaner.accept(number);
    close(number);
  }

  private long[] checkpoint() {
    long[] values = CheckpointValue.blank();
    CheckpointValue.DESCRIPTORS.set(values, descriptors.count());
    return values;
  }

  private void endTest(int rise) {
    long[] values = TestValue.blank();
    TestValue.FDS_AFTER.set(values, descriptors.count());
    TestValue.FDS_BEFORE.set(values, descriptors.count() - rise);
    detector.testEnded(TEST, values, List.of());
  }

  private void open(int number, String target) throws IOException {
    close(number);
    Files.createSymbolicLink(folder.resolve("" + number), Path.of(target));
  }

  private void close(int number) throws IOException {
    Files.deleteIfExists(folder.resolve("" + number));
  }

  private List<String> leaks() {
    return endClass(detector).stream().map(leak -> leak.name + " " + leak.owner).toList();
  }

  @Test
  void whatClosesDuringAClassHidesOneOfItsOwnSort() throws IOException {
    open(1, "socket:[1]");
    startClass();
    open(1, "/a");
    open(2, "socket:[2]");
    assertThat(leaks()).singleElement().asString().startsWith("/a ");

    startClass();
    open(1, "socket:[3]");
    open(3, "/b");
    assertThat(leaks()).singleElement().asString().startsWith("socket:[3] ");
  }

  @Test
  void anEarlierFileThatTheCleanerClosesHidesNothing() throws IOException {
    open(1, "/dropped");
    startClass();
    collect(1);
    open(1, "/a");

    assertThat(leaks()).singleElement().asString().startsWith("/a ");
  }

  @Test
  void aTestGetsItsFileOnANumberThatTheJvmHadBorrowed() throws IOException {
    open(1, LIMITS);
    startClass();
    open(1, "/a");
    endTest(1);

    assertThat(leaks()).containsExactly("/a 7");
  }

  @Test
  void whatTheJvmHasOpenAtTheEndDisplacesNothing() throws IOException {
    startClass();
    open(1, "/a");
    open(2, LIMITS);
    endTest(1);

    assertThat(leaks()).containsExactly("/a 7");
  }

  @Test
  void aTestGetsItsFilesOnNumbersThatWereClosedSinceTheLastLook() throws IOException {
    open(1, "/earlier");
    startClass();
    open(1, "/a");
    open(2, "/b");
    endTest(2);

    // The class's count has risen by one only, and it is never charged with more.
    assertThat(leaks()).singleElement().isIn("/a 7", "/b 7");
  }

  @Test
  void aFileThatIsClosedAgainIsNoLeak() throws IOException {
    startClass();
    open(1, "/a");
    endTest(1);
    close(1);
    open(2, "/of-the-tear-down");

    assertThat(leaks()).containsExactly("/of-the-tear-down " + Leak.NO_TEST);
  }

  @Test
  void withNoTimeToLookTheOwnerIsUnknown() throws IOException {
    startClass();
    descriptors.budget.spentUntil(System.nanoTime() + 3_600_000_000_000L);
    open(1, "/a");
    endTest(1);

    assertThat(leaks()).containsExactly("/a " + Leak.UNKNOWN_OWNER);
  }

  @Test
  void aFileThatIsDeletedLaterIsStillItsOpeners() throws IOException {
    open(1, "/earlier");
    startClass();
    open(2, "/a");
    endTest(1);
    open(1, "/earlier (deleted)");
    open(2, "/a (deleted)");

    assertThat(leaks()).containsExactly("/a (deleted) 7");
  }

  @Test
  void aDroppedFileIsItsOpenersEvenIfTheNextClassRepeatsItsNumberAndName() throws IOException {
    startClass();
    open(1, "/a");
    Leak first = endClass(dropped).get(0);
    assertThat(first.is(Leak.Trait.DROPPED)).isFalse();

    startClass();
    collect(1);
    open(1, "/a");
    List<Leak> second = endClass(dropped);
    assertThat(first.is(Leak.Trait.DROPPED)).isTrue();
    assertThat(second).singleElement().matches(file -> !file.is(Leak.Trait.DROPPED));

    startClass();
    collect(1);
    assertThat(endClass(dropped)).isEmpty();
    assertThat(second.get(0).is(Leak.Trait.DROPPED)).isTrue();
  }

  @Test
  void aFileThatWasOpenedOutsideAllClassesIsNobodys() throws IOException {
    open(1, "/of-the-discovery");
    startClass();
    collect(1);

    assertThat(endClass(dropped)).isEmpty();
  }
}
