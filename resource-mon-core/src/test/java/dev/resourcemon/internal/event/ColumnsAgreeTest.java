package dev.resourcemon.internal.event;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
  void theDocsHaveEveryColumnInOrderUnderItsRows() throws IOException {
    List<String> page = Files.readAllLines(Path.of("../docs/columns.md"));
    Map<String, List<String>> tables = new HashMap<>();
    String heading = "";
    for (String line : page) {
      heading = line.startsWith("## ") ? line.substring(3) : heading;
      if (line.matches("\\| `\\w+` \\| `[A-Z][^`]*` \\|.*")) {
        tables.computeIfAbsent(heading, first -> new ArrayList<>()).add(line);
      }
    }

    Map<String, List<String>> expected =
        Arrays.stream(Column.values())
            .collect(
                groupingBy(
                    ColumnsAgreeTest::heading, mapping(ColumnsAgreeTest::tableRow, toList())));
    assertThat(tables).containsOnlyKeys(expected.keySet());
    expected.forEach((name, rows) -> assertThat(tables.get(name)).containsExactlyElementsOf(rows));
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

  private static String heading(Column column) {
    return switch (column.events()) {
      case ALL -> "Every row";
      case SESSION, SESSION_END -> "Session rows";
      case TEST -> "Test rows";
    };
  }

  private static String tableRow(Column column) {
    return "| `%s` | `%s` | %s |"
        .formatted(column.key(), column.type().sqlName(), column.meaning());
  }
}
