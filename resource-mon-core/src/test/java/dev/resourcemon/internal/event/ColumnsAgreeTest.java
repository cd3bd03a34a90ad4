package dev.resourcemon.internal.event;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** {@link Column} is the list. A failure shows the line that the other file should have. */
class ColumnsAgreeTest {
  @Test
  void theDatasourceHasEveryColumnInOrder() throws IOException {
    List<String> schema =
        Files.readAllLines(Path.of("../tinybird/datasources/ci_test_metrics.datasource")).stream()
            .dropWhile(line -> !line.equals("SCHEMA >"))
            .skip(1)
            .takeWhile(line -> line.startsWith(" "))
            .map(line -> line.strip().replaceFirst(",$", ""))
            // Only a way of storing: it changes neither what is accepted nor what is returned.
            .map(line -> line.replaceFirst("LowCardinality\\((\\S+)\\)", "$1"))
            .toList();

    assertThat(schema).containsExactlyElementsOf(forEachColumn(ColumnsAgreeTest::definition));
  }

  @Test
  void theDocsHaveEveryColumnInOrder() throws IOException {
    List<String> table =
        Files.readAllLines(Path.of("../docs/columns.md")).stream()
            .filter(line -> line.matches("\\| `\\w+` \\| `[A-Z][^`]*` \\|.*"))
            .toList();

    assertThat(table).containsExactlyElementsOf(forEachColumn(ColumnsAgreeTest::tableRow));
  }

  private static List<String> forEachColumn(Function<Column, String> line) {
    return Arrays.stream(Column.values()).map(line).toList();
  }

  private static String definition(Column column) {
    String type = column.type().sqlName();
    if (column.type() == Column.Type.STRINGS) {
      return "`%1$s` %2$s `json:$.%1$s[:]` DEFAULT []".formatted(column.key(), type);
    }
    boolean onEveryRow = column.isOriginal() && column.events() == Column.Events.ALL;
    return "`%1$s` %2$s `json:$.%1$s`"
        .formatted(column.key(), onEveryRow ? type : "Nullable(" + type + ")");
  }

  private static String tableRow(Column column) {
    String events =
        switch (column.events()) {
          case ALL -> "all";
          case SESSION -> "session_start, session_end";
          case SESSION_END -> "session_end";
          case TEST -> "test";
        };
    return "| `%s` | `%s` | %s | %s |"
        .formatted(column.key(), column.type().sqlName(), events, column.meaning());
  }
}
