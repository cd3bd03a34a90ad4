package dev.resourcemon.internal.session;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.resourcemon.internal.delivery.Batch;
import dev.resourcemon.internal.delivery.Delivery;
import dev.resourcemon.internal.io.Folders;
import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.probe.os.Cgroup;
import dev.resourcemon.internal.probe.os.Disk;
import dev.resourcemon.internal.spool.Outcome;
import dev.resourcemon.internal.spool.SpoolWriter;
import dev.resourcemon.internal.spool.TestName;
import dev.resourcemon.internal.spool.TestValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SessionTest {
  @TempDir Path folder;

  private final List<String> lines = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private boolean destinationWorks = true;

  private final Log log =
      new Log() {
        @Override
        public void info(String message) {}

        @Override
        public void warn(String message) {
          warnings.add(message);
        }
      };

  private final Delivery delivery =
      new Delivery() {
        @Override
        public void send(Batch batch) {
          if (destinationWorks) {
            batch.lines().forEach(line -> lines.add(new String(line, UTF_8)));
          }
        }

        @Override
        public boolean flush() {
          return destinationWorks;
        }

        @Override
        public void close() {}
      };

  private final LazyDelivery lazy = new LazyDelivery(() -> delivery, 50);

  private Session sessionWithOneTest(Outcome outcome) throws IOException {
    Disk disk = new Disk(folder.toFile());
    Session session =
        new Session(
            SessionRows.describe("s", 0, "3", disk, Cgroup.read(folder), name -> null),
            lazy,
            row -> {},
            log);
    Execution execution = session.addExecution(folder.resolve("out"), "g:a", "surefire:x");
    SpoolWriter spool = new SpoolWriter(execution.folder().resolve("1-a.spool").toFile(), "17");
    spool.start(1, 5, new TestName("C", "m", "m", 0), false, false, TestValue.blank());
    spool.end(1, 6, outcome, null, false, TestValue.blank(), null);
    spool.finish();
    spool.close();
    return session;
  }

  private void recover() {
    Recovery.run(List.of(folder.resolve("out")), "next", lazy, log);
  }

  @Test
  void rowsThatCouldNotBeKeptWaitInTheSpoolWithTheirExitStatus() throws IOException {
    destinationWorks = false;
    sessionWithOneTest(Outcome.FAILED).end(true);
    assertThat(warnings).singleElement().asString().contains("the spools stay in");

    destinationWorks = true;
    recover();
    recover();

    assertThat(lines)
        .satisfiesExactly(
            line -> assertThat(line).contains("session_start"),
            line -> assertThat(line).contains("\"C#m\"", "\"failed\""),
            line -> assertThat(line).contains("\"exit_status\":1"));
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void aSessionThatLivesIsLeftAlone() throws IOException {
    Session session = sessionWithOneTest(Outcome.PASSED);
    recover();
    assertThat(lines).isEmpty();

    session.end(false);
    assertThat(lines).hasSize(3);
  }

  @Test
  void aGarbledRecordIsReportedAndIsNoCrash() throws IOException {
    Session session = sessionWithOneTest(Outcome.PASSED);
    Path spool = folder.resolve("out/session-s/execution-100001/1-a.spool");
    byte[] bytes = Files.readAllBytes(spool);
    bytes[bytes.length - 20]++;
    assertThat(session.replay(folder.resolve("out"), row -> {}).lacksRows()).isFalse();
    Files.write(spool, bytes);
    assertThat(session.replay(folder.resolve("out"), row -> {}).lacksRows()).isTrue();

    session.end(false);

    assertThat(warnings).singleElement().asString().contains("skipped 1 torn or garbled record");
    assertThat(lines.get(1)).contains("\"C#m\"").doesNotContain("outcome");
    assertThat(lines.get(2)).contains("\"exit_status\":0");
  }

  @Test
  void spoolsThatWereDeletedAreReported() throws IOException {
    Session session = sessionWithOneTest(Outcome.PASSED);
    Folders.delete(folder.resolve("out"));

    session.end(false);

    assertThat(warnings).singleElement().asString().contains("were deleted during the build");
  }

  /** The folder is what a killed build of format 1 left. It must never be made anew. */
  @Test
  void aStoredSessionOfFormatOneOpensWhole() throws IOException {
    Path stored = recoverStored("format-1");

    // The end's time is that of the files, which a checkout does not keep.
    assertThat(lines.subList(0, lines.size() - 1))
        .map(String::trim)
        .isEqualTo(Files.readAllLines(stored.resolve("expected.ndjson")));
    assertThat(lines.get(lines.size() - 1)).contains("\"exit_status\":2");
  }

  /** A later release of format 1 wrote it, with the sampler's files. It must never be made anew. */
  @Test
  void aStoredSessionWithLeaksAndChildrenGivesEveryValueThatItGaveThen() throws IOException {
    Path stored = recoverStored("format-1-with-leaks");

    ObjectMapper json = new ObjectMapper();
    List<String> expected = Files.readAllLines(stored.resolve("expected.ndjson"));
    assertThat(lines).hasSize(expected.size() + 2);
    assertThat(String.join("", expected)).contains("\"poller\"", "\"/etc/passwd\"", "\"sleep\"");
    for (int i = 0; i < expected.size(); i++) {
      JsonNode row = json.readTree(lines.get(i + 1));
      for (Map.Entry<String, JsonNode> then : json.readTree(expected.get(i)).properties()) {
        // That release estimated kept memory, and now only what is certain is given.
        if (!then.getKey().contains("_kept_")) {
          assertThat(row.get(then.getKey())).as(then.getKey()).isEqualTo(then.getValue());
        }
      }
    }
  }

  private Path recoverStored(String name) throws IOException {
    Path stored = Path.of("src/test/resources", name);
    try (Stream<Path> files = Files.walk(stored.resolve("out"))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(stored.relativize(file)));
      }
    }
    recover();
    return stored;
  }

  @Test
  void aHalfMadeFolderOfAnotherModuleHoldsNoRowsBack() throws IOException {
    destinationWorks = false;
    sessionWithOneTest(Outcome.PASSED).end(true);
    String id = SessionFolder.find(folder.resolve("out")).keySet().iterator().next();
    Files.createDirectories(folder.resolve("other/session-" + id));

    destinationWorks = true;
    Recovery.run(List.of(folder.resolve("out"), folder.resolve("other")), "next", lazy, log);

    assertThat(lines).hasSize(3);
  }
}
