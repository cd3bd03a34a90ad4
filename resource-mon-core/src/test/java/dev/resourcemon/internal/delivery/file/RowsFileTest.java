package dev.resourcemon.internal.delivery.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.condition.OS.LINUX;
import static org.junit.jupiter.api.condition.OS.WINDOWS;

import dev.resourcemon.internal.io.Folders;
import dev.resourcemon.internal.log.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.io.TempDir;

class RowsFileTest implements Log {
  private final List<String> messages = new ArrayList<>();
  private Path folder;
  private Path file;

  @Override
  public void info(String message) {
    messages.add(message);
  }

  @Override
  public void warn(String message) {
    messages.add(message);
  }

  @BeforeEach
  void anEarlierBuildHasLeftItsRows(@TempDir Path temp) throws IOException {
    folder = Files.createDirectory(temp.resolve("resource-mon"));
    file = Files.writeString(folder.resolve("rows.ndjson"), "old");
  }

  private static RowsFile add(RowsFile rows, String text) {
    rows.add((text + "\n").getBytes(UTF_8));
    return rows;
  }

  private void assertOnly(String content) {
    assertThat(file).content().isEqualTo(content);
    assertThat(folder.toFile().list()).hasSize(1);
    assertThat(messages).isEmpty();
  }

  @Test
  void theFileIsAbsentUntilItHoldsTheWholeSession() {
    RowsFile rows = add(add(new RowsFile(folder, "s", false, this), "a"), "b");
    assertThat(file).doesNotExist();
    rows.publish();
    assertOnly("a\nb\n");
  }

  @Test
  void aHistoryStaysAsItIsDuringTheBuildAndIsThenAppendedTo() {
    RowsFile rows = add(new RowsFile(folder, "s", true, this), "a");
    assertThat(file).content().isEqualTo("old");
    rows.publish();
    add(new RowsFile(folder, "t", true, this), "b").publish();
    assertOnly("old\na\nb\n");
  }

  @Test
  void twoBuildsAtOnceDoNotMixTheirRows() {
    RowsFile one = add(new RowsFile(folder, "s", false, this), "a");
    RowsFile other = add(new RowsFile(folder, "t", false, this), "x");
    add(one, "b").publish();
    add(other, "y").publish();
    assertOnly("x\ny\n");
  }

  @Test
  void theRowsOutliveEachClean() {
    RowsFile rows = new RowsFile(folder, "s", false, this);
    for (String row : List.of("a", "b", "c")) {
      add(rows, row).vacate();
      Folders.delete(folder);
    }
    rows.publish();
    assertOnly("a\nb\nc\n");
  }

  @Test
  @DisabledOnOs(value = WINDOWS, disabledReason = "An open file cannot be deleted.")
  void aDraftThatSomethingElseDeletedLeavesAWarningAndNoFile() {
    RowsFile rows = add(new RowsFile(folder, "s", false, this), "a");
    Folders.delete(folder);
    add(rows, "b").publish();
    assertThat(file).doesNotExist();
    assertThat(messages).singleElement().asString().contains("was deleted during the build");
  }

  @Test
  @EnabledOnOs(LINUX)
  void aFullDiskLeavesOneWarningAndTheHistory() throws IOException {
    RowsFile rows = new RowsFile(folder, "s", true, this);
    Files.createSymbolicLink(folder.resolve("rows.ndjson.s.part"), Path.of("/dev/full"));
    for (int i = 0; i < 3; i++) {
      add(rows, "a".repeat(100_000));
    }
    rows.publish();
    assertThat(messages).singleElement().asString().contains("cannot write " + file);
    messages.clear();
    assertOnly("old");
  }
}
