package dev.resourcemon.internal.attribution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.recorder.OtherFilesWatcher;
import dev.resourcemon.internal.spool.CheckpointValue;
import dev.resourcemon.internal.spool.Leak;
import dev.resourcemon.internal.spool.Moment;
import dev.resourcemon.internal.spool.Outcome;
import dev.resourcemon.internal.spool.SpoolOutline;
import dev.resourcemon.internal.spool.SpoolReader;
import dev.resourcemon.internal.spool.SpoolWriter;
import dev.resourcemon.internal.spool.SpooledClass;
import dev.resourcemon.internal.spool.SpooledTest;
import dev.resourcemon.internal.spool.TestName;
import dev.resourcemon.internal.spool.TestValue;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiskLeftTest {
  private static final long MB = 1_000_000;

  @TempDir Path folder;

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a dump, 60, 60, 1, 150, 0, false",
    "a dump while another program writes, 60, 200, 1, 150, 0, false",
    "a dump and a file of the class, 90, 90, 1, 150, 30, false",
    "a dump after the test, 90, 90, 1, 250, 30, true",
    "a report and a file that was deleted, 80, 60, 0, 150, 0, true",
    "a report and a file of the class, 30, 90, 0, 150, 30, true",
  })
  void aFileOf60MegabytesThatIsNoTestsIsTakenOff(
      String name, long written, long fall, int byFork, long modified, long left, boolean hasIo)
      throws IOException {
    Path file = folder.resolve("1-a.spool");
    SpoolWriter spool = new SpoolWriter(file.toFile(), "17");
    spool.checkpoint(Moment.CLASS_START, 0, "C", values(0, 1000));
    spool.start(1, 100, new TestName("C", "m", "m", 0), false, false, TestValue.blank());
    spool.end(1, 200, Outcome.PASSED, null, false, TestValue.blank(), null);
    long[] other = {60 * MB, modified, byFork, 1, 0};
    spool.observe(OtherFilesWatcher.TOPIC, Leak.NO_TEST, other, List.of());
    spool.checkpoint(
        Moment.CLASS_END, System.currentTimeMillis(), "C", values(written, 1000 - fall));
    spool.close();
    byte[] bytes = Files.readAllBytes(file);
    SpoolOutline outline = SpoolOutline.read(new ByteArrayInputStream(bytes));
    SpooledTest test = new SpoolReader(new ByteArrayInputStream(bytes)).next();
    SpooledClass run = outline.classes.get(0);
    Row row = new Row().setLong(Column.IO_WRITE_BYTES, written * MB);

    DiskLeft attribution = new DiskLeft(outline);
    attribution.addToTest(row, test);
    attribution.addToClass(row, test, run, run.end());

    assertThat(row.number(Column.CLASS_LEFT_DISK_BYTES)).isEqualTo(left * MB);
    assertThat(row.has(Column.IO_WRITE_BYTES)).isEqualTo(hasIo);
  }

  private static long[] values(long written, long free) {
    long[] values = CheckpointValue.blank();
    CheckpointValue.WRITTEN.set(values, written * MB);
    CheckpointValue.STORED.set(values, written * MB);
    CheckpointValue.DISK_FREE.set(values, free * MB);
    return values;
  }
}
