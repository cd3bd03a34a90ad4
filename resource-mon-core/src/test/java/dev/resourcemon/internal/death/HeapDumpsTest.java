package dev.resourcemon.internal.death;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.heap.DumpBuilder;
import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.spool.DumpFiles;
import dev.resourcemon.internal.spool.ForkId;
import dev.resourcemon.internal.spool.OutOfMemory;
import dev.resourcemon.internal.spool.Outcome;
import dev.resourcemon.internal.spool.SpoolWriter;
import dev.resourcemon.internal.spool.TestName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeapDumpsTest implements Log {
  private static final ForkId FORK = ForkId.of("77-a");

  @TempDir Path folder;
  @TempDir Path elsewhere;
  private final List<String> warnings = new ArrayList<>();

  @Override
  public void info(String message) {}

  @Override
  public void warn(String message) {
    warnings.add(message);
  }

  /** Three tests, of which the second may run out of heap. */
  private DumpFiles fork(long firstTestsEnd, boolean fails) throws IOException {
    SpoolWriter spool = new SpoolWriter(folder.resolve("77-a.spool").toFile(), "17");
    for (int i = 1; i <= 3; i++) {
      boolean full = fails && i == 2;
      long end = firstTestsEnd + (i - 1) * 100_000L;
      spool.start(i, end, TestName.ofClass("shop.T" + i), false, false, new long[0]);
      spool.end(
          i,
          end,
          full ? Outcome.ERROR : Outcome.PASSED,
          full ? OutOfMemory.HEAP : null,
          false,
          new long[0],
          null);
    }
    spool.finish();
    spool.close();
    return new DumpFiles(folder.toFile(), FORK);
  }

  private static byte[] dumpOf(long process) {
    DumpBuilder dump = new DumpBuilder(8);
    return dump.setStatic("shop.Cache", "ALL", dump.bytes(800))
        .setStatic("relocated.HeapDumper", "PROCESS", process)
        .build();
  }

  @Test
  void ourDumpGivesWayToANoteOfNamesAlone() throws IOException {
    Files.write(fork(1000, true).dump.toPath(), dumpOf(77));

    HeapDumps.read(folder, this);
    HeapDumps.read(folder, this);

    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("77-a.spool", "77-a.held");
    assertThat(Files.readAllLines(folder.resolve("77-a.held")))
        .containsExactlyInAnyOrder(
            "test=2",
            "classesEnded=0",
            "heapBytes=800",
            "heldBytes=800",
            "pluggedIn=false",
            "chain=Cache.ALL\\u0020\\u2192\\u0020byte[]");
    assertThat(warnings).isEmpty();
  }

  @Test
  void aPartOfADumpIsSaidAndDeleted() throws IOException {
    Files.write(fork(1000, true).dump.toPath(), Arrays.copyOf(dumpOf(77), 500));
    Files.createFile(folder.resolve("77-a.hprof.p0"));

    HeapDumps.read(folder, this);

    assertThat(warnings).singleElement().asString().contains("77-a", "it is cut short");
    assertThat(folder.toFile().list()).containsExactly("77-a.spool");
  }

  @Test
  void aDumpThatWasDueAndIsMissingIsSaid() throws IOException {
    Files.createFile(fork(1000, true).ranOut.toPath());

    HeapDumps.read(folder, this);

    assertThat(warnings).singleElement().asString().contains("no heap dump", "free disk");
    assertThat(DumpFiles.allows(1_000_000_000, 3_500_000_000L)).isTrue();
    assertThat(DumpFiles.allows(1_000_000_000, 3_400_000_000L)).isFalse();
    assertThat(DumpFiles.allows(8_100_000_000L, Long.MAX_VALUE)).isFalse();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "of the failure, 77, -1, true, true",
    "of another fork, 78, -1, true, false",
    "of an error that an earlier test caught, 77, 1, true, false",
    "of a caught error in a fork that passed, 77, -1, false, false"
  })
  void theUsersDumpCountsOnlyIfItIsOfThisFailureAndAlwaysStays(
      String which, long process, long earlierTestsEnd, boolean fails, boolean used)
      throws IOException {
    Path dump = Files.write(elsewhere.resolve("mine.hprof"), dumpOf(process));
    DumpFiles files = fork(DumpBuilder.MILLIS + earlierTestsEnd, fails);
    Files.writeString(files.usersPath.toPath(), dump.toString());

    HeapDumps.read(folder, this);

    assertThat(HeldNote.load(folder, FORK) != null).as(which).isEqualTo(used);
    assertThat(dump).hasBinaryContent(dumpOf(process));
    assertThat(warnings).isEmpty();
  }
}
