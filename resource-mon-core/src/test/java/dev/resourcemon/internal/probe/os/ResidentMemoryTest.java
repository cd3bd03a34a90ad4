package dev.resourcemon.internal.probe.os;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResidentMemoryTest {
  /** In kB. No process could climb this high while a test of ours runs. */
  private static final long FAR_PEAK = 1L << 40;

  @TempDir Path process;
  private ResidentMemory resident;

  private void status(long peak, long now) throws IOException {
    Files.writeString(
        process.resolve("status"), "VmHWM:\t" + peak + " kB\nVmRSS:\t" + now + " kB\n");
  }

  private void statm(long pages) throws IOException {
    Files.writeString(process.resolve("statm"), "999 " + pages + " 3 1 0 7 0\n");
  }

  private void open(File folder) {
    resident = new ResidentMemory(folder);
    resident.refresh();
  }

  @AfterEach
  void close() {
    resident.close();
  }

  @Test
  void farBelowItsPeakItIsReadAfreshInPagesOfTheKernelsSize() throws IOException {
    status(FAR_PEAK, 6400);
    statm(100);
    open(process.toFile());

    statm(101);
    resident.refresh();

    assertThat(resident.now()).isEqualTo(101 * 65_536);
    assertThat(resident.peak()).isEqualTo(FAR_PEAK * 1024);
  }

  @Test
  void aPeakThatCameAndWentBetweenTwoReadingsIsSeen() throws IOException, InterruptedException {
    status(10_400, 400);
    statm(100);
    open(process.toFile());

    Thread.sleep(3);
    status(20_000, 400);
    resident.refresh();

    assertThat(resident.peak()).isEqualTo(20_000 * 1024);
  }

  @Test
  void thePeakIsNeverBelowWhatIsResident() throws IOException {
    status(FAR_PEAK, 400);
    statm(100);
    open(process.toFile());

    status(2 * FAR_PEAK, 2 * FAR_PEAK);
    statm(FAR_PEAK / 2);
    resident.refresh();

    assertThat(resident.peak()).isEqualTo(resident.now()).isEqualTo(2 * FAR_PEAK * 1024);
  }

  @Test
  void filesThatDisagreeLeaveItToStatus() throws IOException {
    status(FAR_PEAK, 400);
    statm(77);
    open(process.toFile());

    status(FAR_PEAK, 500);
    resident.refresh();

    assertThat(resident.now()).isEqualTo(500 * 1024);
  }
}
