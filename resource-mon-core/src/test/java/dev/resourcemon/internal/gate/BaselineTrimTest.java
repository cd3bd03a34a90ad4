package dev.resourcemon.internal.gate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.condition.OS.WINDOWS;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.event.RowEncoder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.io.TempDir;

class BaselineTrimTest {
  private static final Instant START = Instant.parse("2026-01-15T10:00:00Z");
  private static final Instant LATER = START.plusSeconds(86_400);

  @TempDir Path folder;
  private final Builds log = new Builds();
  private Path file;

  @BeforeEach
  void nameTheFile() {
    file = folder.resolve("baseline.ndjson");
  }

  /** The lines of session number n, which ran n minutes after the start. */
  private static String lines(int n, Row... rows) {
    StringBuilder text = new StringBuilder();
    for (Row row : rows) {
      row.setText(Column.SESSION_ID, "s" + n)
          .setLong(Column.TIMESTAMP, START.plusSeconds(60L * n).toEpochMilli());
      text.append(new String(new RowEncoder().encode(row), UTF_8).strip()).append('\n');
    }
    return text.toString();
  }

  private static Row end(int status) {
    return new Row()
        .setText(Column.EVENT_TYPE, Row.SESSION_END)
        .setLong(Column.EXIT_STATUS, status);
  }

  private static String usual(int n) {
    return lines(n, Builds.test("A#a", n), end(0));
  }

  private static String sessions(int first, int last, IntFunction<String> session) {
    return IntStream.rangeClosed(first, last).mapToObj(session).collect(Collectors.joining());
  }

  private static String usual(int first, int last) {
    return sessions(first, last, BaselineTrimTest::usual);
  }

  private String trimmed(String content) throws IOException {
    BaselineTrim.run(Files.writeString(file, content), "", LATER, log);
    return Files.readString(file);
  }

  private List<String> histories() throws IOException {
    List<String> histories = new ArrayList<>();
    for (TestHistory test :
        Baseline.read(file, "", Set.of(Builds.MODULE), log).tests(Builds.MODULE, "17").values()) {
      histories.add(Arrays.toString(test.sorted(sample -> sample.threadAllocation)));
    }
    return histories;
  }

  private void assertRefused(String content, String ownSession, Instant now, String reason)
      throws IOException {
    Files.writeString(file, content);
    assertThatIOException()
        .isThrownBy(() -> BaselineTrim.run(file, ownSession, now, log))
        .withMessageContainingAll(file + " was not trimmed", reason);
    assertThat(Files.readString(file)).isEqualTo(content);
    assertThat(folder.toFile().list()).hasSize(1);
  }

  @Test
  void keepsTheLatestTenByTimeWhateverTheirPlace() throws IOException {
    assertThat(trimmed(usual(8, 14) + usual(1, 7))).isEqualTo(usual(8, 14) + usual(5, 7));
    assertThat(log.notes).singleElement().asString().startsWith("Kept 10 of 14 sessions");
  }

  @Test
  void sessionsOfAGoalTypedByHandAreNoHistoryOfTheirOwn() throws IOException {
    String typed =
        lines(1, Builds.test("A#a", 1).setText(Column.EXECUTION, "surefire:default-cli"), end(0));
    assertThat(trimmed(typed + usual(2, 10))).isEqualTo(typed + usual(2, 10));
    assertThat(trimmed(typed + usual(2, 11))).isEqualTo(usual(2, 11));
  }

  @Test
  void theGateReadsTheSameAfterwards() throws IOException {
    String content =
        sessions(1, 12, n -> lines(n, Builds.test("A#a", n), Builds.test("B#b", n), end(0)))
            + usual(13, 25)
            + lines(26, Builds.test("A#a", 99), end(3))
            + lines(27, Builds.test("A#a", 99).setText(Column.OUTCOME, "failed"), end(1));
    Files.writeString(file, content);
    List<String> before = histories();

    assertThat(trimmed(content)).doesNotContain("\"s2\"", "\"s15\"", "\"s26\"", "\"s27\"");
    assertThat(histories()).hasSize(2).containsExactlyInAnyOrderElementsOf(before);
  }

  @Test
  void testsWhoseNamesChangeHoldNoMoreThanThirtySessions() throws IOException {
    IntFunction<String> renamed = n -> lines(n, Builds.test("A#a" + n, 1), end(0));

    assertThat(trimmed(sessions(1, 50, renamed))).isEqualTo(sessions(21, 50, renamed));
  }

  @Test
  void aModuleOrJavaReleaseThatSeldomRunsKeepsItsSessions() throws IOException {
    String seldom =
        lines(1, Builds.test("A#a", 1).setText(Column.MODULE, "shop:stock"), end(0))
            + lines(2, Builds.test("A#a", 1).setText(Column.JAVA_VERSION, "21.0.1"), end(0));

    assertThat(trimmed(seldom + usual(3, 50))).isEqualTo(seldom + usual(41, 50));
  }

  @Test
  void keepsUnknownColumnsAndRowsWithNoSession() throws IOException {
    String pytest = "{\"event_type\": \"test\", \"test_nodeid\": \"t.py::größe\"}\n";
    String newer = usual(11).replace("}\n", ",\"added_later\":[1.10]}\n");

    assertThat(trimmed(pytest + usual(1, 10) + newer)).isEqualTo(pytest + usual(2, 10) + newer);
  }

  @Test
  @DisabledOnOs(WINDOWS)
  void keepsGzipALinkAndPermissions() throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(usual(1, 11).getBytes(UTF_8));
    }
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);

    BaselineTrim.run(link, "", LATER, log);

    assertThat(link).isSymbolicLink();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-rw----");
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      assertThat(new String(in.readAllBytes(), UTF_8)).isEqualTo(usual(2, 11));
    }
  }

  @Test
  void leavesAFileThatItCannotFullyUnderstand() throws IOException {
    assertRefused(usual(1, 12) + "{\"event_type\":\"te", "", LATER, "1 bad line");
    assertThat(log.warnings).singleElement().asString().contains("line 25", "cut short");
    assertRefused("<project/>", "", LATER, "it is XML or HTML");
    assertRefused("", "", LATER, "no passed test");
    assertRefused(lines(1, Builds.test("A#a", 1), end(3)), "", LATER, "no passed test");
  }

  @Test
  void leavesAFileThatABuildMayStillAppendTo() throws IOException {
    String open = lines(12, Builds.test("A#a", 1));

    assertRefused(usual(1, 11) + open, "s12", LATER, "This build is appending");
    assertRefused(usual(1, 11) + open, "", START.plusSeconds(3000), "may still be appending");
    assertThat(trimmed(usual(1, 11) + open)).isEqualTo(usual(3, 11) + open);
  }

  @Test
  void namesAPathThatIsNoFile() {
    assertThatIOException()
        .isThrownBy(() -> BaselineTrim.run(file, "", LATER, log))
        .withMessageContaining("does not exist");
    assertThatIOException()
        .isThrownBy(() -> BaselineTrim.run(folder, "", LATER, log))
        .withMessageContaining("is not a file");
  }
}
