package dev.resourcemon.internal.recorder;

import static dev.resourcemon.internal.probe.Numbers.ABSENT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.probe.jvm.Beans;
import dev.resourcemon.internal.probe.os.Disk;
import dev.resourcemon.internal.probe.os.LinuxProbe;
import dev.resourcemon.internal.probe.os.ProbeSettings;
import dev.resourcemon.internal.probe.os.SystemProbe;
import dev.resourcemon.internal.spool.Outcome;
import dev.resourcemon.internal.spool.SpoolReader;
import dev.resourcemon.internal.spool.SpoolWriter;
import dev.resourcemon.internal.spool.SpooledTest;
import dev.resourcemon.internal.spool.TestName;
import dev.resourcemon.internal.spool.TestValue;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecorderTest {
  @TempDir Path folder;

  private SystemProbe probe;
  private SpoolWriter spool;
  private Recorder recorder;

  @BeforeEach
  void open() throws IOException {
    probe = new LinuxProbe(folder.toFile(), null);
    spool = new SpoolWriter(folder.resolve("spool").toFile(), "17");
    TestMeter meter = new TestMeter(probe, new Disk(folder.toFile()), new Beans());
    recorder =
        new Recorder(
            meter,
            new CheckpointMeter(meter, new ProbeSettings(folder.toFile(), null, null)),
            spool,
            new Reruns(true));
  }

  @AfterEach
  void close() throws IOException {
    spool.close();
    probe.close();
  }

  private Attempt start(String testClass, String member) {
    Attempt attempt = recorder.open(member, new TestName(testClass, member, member, 0));
    recorder.start(attempt);
    return attempt;
  }

  private List<SpooledTest> spooled() throws IOException {
    SpoolReader reader =
        new SpoolReader(new ByteArrayInputStream(Files.readAllBytes(folder.resolve("spool"))));
    List<SpooledTest> tests = new ArrayList<>();
    for (SpooledTest test = reader.next(); test != null; test = reader.next()) {
      tests.add(test);
    }
    return tests;
  }

  @Test
  void everyTestThatWasRunningIsCrashedAndOverlapped() throws IOException {
    recorder.close(start("C", "before"));
    start("C", "one");
    start("C", "two");

    assertThat(spooled())
        .map(test -> test.name().member() + " " + test.outcome() + " " + test.overlapped())
        .containsExactly("before PASSED false", "one CRASHED true", "two CRASHED true");
  }

  @Test
  void anOuterClassesSetUpGoesToTheFirstTestThatRuns() throws Exception {
    recorder.classStarted("C", false);
    Thread.sleep(30);
    recorder.classStarted("C$Inner", false);
    recorder.report(new TestName("C$Inner", "skipped", "", 0), Outcome.SKIPPED, null);
    recorder.close(start("C$Inner", "first"));
    recorder.close(start("C$Inner", "second"));

    assertThat(spooled())
        .map(test -> TestValue.CLASS_SETUP_S.get(test.values()))
        .satisfiesExactly(
            skipped -> assertThat(skipped).isEqualTo(ABSENT),
            first -> assertThat(first).isGreaterThan(30_000_000),
            second -> assertThat(second).isEqualTo(ABSENT));
  }

  @Test
  void aTestThatEndsOnAnotherThreadHasNoThreadFigures() throws Exception {
    Attempt attempt = start("C", "moves");
    Thread other = new Thread(() -> recorder.close(attempt));
    other.start();
    other.join();

    long[] values = spooled().get(0).values();
    assertThat(TestValue.DURATION_S.get(values)).isPositive();
    assertThat(TestValue.THREAD_CPU_S.get(values)).isEqualTo(ABSENT);
    assertThat(TestValue.ALLOC_BYTES.get(values)).isEqualTo(ABSENT);
  }

  @Test
  void ourOwnAllocationIsNotChargedToTheTest() throws IOException {
    for (int i = 0; i < 50; i++) {
      recorder.close(start("C", "empty" + i));
    }

    assertThat(spooled())
        .allSatisfy(test -> assertThat(TestValue.ALLOC_BYTES.get(test.values())).isZero());
  }

  @Test
  void withNoWordFromSurefireOnlyAFailedTestCanBeRerun() throws IOException {
    recorder.close(start("C", "passes"));
    Attempt failing = start("C", "fails");
    recorder.judge(failing, Outcome.ERROR, null);
    recorder.judge(failing, Outcome.FAILED, null);
    recorder.close(failing);
    recorder.close(start("C", "passes"));
    recorder.close(start("C", "fails"));

    assertThat(spooled())
        .map(test -> test.outcome() + " " + test.isRetry())
        .containsExactly("PASSED false", "ERROR false", "PASSED false", "PASSED true");
  }

  private void onAWorker(Runnable work) throws InterruptedException {
    Thread worker = new Thread(work);
    worker.start();
    worker.join();
  }

  @Test
  void aTestBesideAnotherClassesFixtureIsOverlapped() throws Exception {
    recorder.classStarted("Suite", false);
    onAWorker(() -> recorder.classStarted("A", false));
    onAWorker(() -> recorder.close(start("A", "alone")));
    onAWorker(() -> start("A", "asItBegins"));
    onAWorker(() -> recorder.classStarted("B", false));
    recorder.close(recorder.find("asItBegins"));
    onAWorker(() -> recorder.close(start("A", "during")));
    recorder.classFinished("B");
    onAWorker(() -> recorder.close(start("A", "after")));
    onAWorker(() -> recorder.tearDownStarted("B"));
    onAWorker(() -> recorder.close(start("A", "besideATearDown")));
    recorder.finish();

    assertThat(spooled())
        .map(test -> test.name().member() + " " + test.overlapped())
        .containsExactly(
            "alone false", "asItBegins true", "during true", "after false", "besideATearDown true");
  }

  /** The clock's own readings bound it, however slow the machine is. */
  @Test
  void whatCameBeforeAClassIsNotChargedToIt() throws Exception {
    recorder.classStarted("Aborted", false);
    recorder.report(new TestName("Aborted", "skipped", "", 0), Outcome.SKIPPED, null);
    Thread.sleep(100);
    recorder.classFinished("Aborted");
    recorder.classStarted("Suite", false);
    Thread.sleep(100);
    long since = System.nanoTime();
    recorder.classStarted("Member", false);
    recorder.close(start("Member", "first"));
    long most = System.nanoTime() - since;
    recorder.classFinished("Member");
    Thread.sleep(100);
    since = System.nanoTime();
    recorder.classFinished("Suite");
    recorder.classStarted("Next", false);
    recorder.close(start("Next", "first"));
    long mostOfNext = System.nanoTime() - since;

    assertThat(TestValue.BEFORE_TEST_S.get(spooled().get(2).values())).isBetween(0L, mostOfNext);
    long[] values = spooled().get(1).values();
    assertThat(TestValue.CLASS_SETUP_S.get(values)).isBetween(0L, most);
    assertThat(TestValue.BEFORE_TEST_S.get(values)).isBetween(0L, most);
  }

  @Test
  void aTestThatWaitsForATearDownEndsWithItsClass() throws IOException {
    recorder.classStarted("A", false);
    recorder.stop(start("A", "last"));
    recorder.classEnding("A");

    assertThat(spooled()).map(SpooledTest::outcome).containsExactly(Outcome.PASSED);
  }
}
