package dev.resourcemon.internal.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.CharBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RowEncoderTest {
  private final RowEncoder encoder = new RowEncoder();

  @Test
  void anyRowComesBackAsItWasWritten() throws Exception {
    Random random = new Random(7);
    RowDecoder decoder = new RowDecoder();
    for (int i = 0; i < 500; i++) {
      Row row = randomRow(random);
      String line = encode(row);

      assertThat(line).endsWith("}\n").containsOnlyOnce("\n");
      assertThat(decoder.decode(CharBuffer.wrap(line.toCharArray()), 1)).containsExactly(row);
    }
  }

  @Test
  void aLineDoesNotDependOnTheRowsBeforeIt() {
    Random random = new Random(8);
    Row row = new Row();
    for (int i = 0; i < 500; i++) {
      row = withRandomColumns(row.copy(), random, random.nextDouble(0.5));

      assertThat(encoder.encode(row)).isEqualTo(new RowEncoder().encode(row));
    }
  }

  @Test
  void aListThatHasChangedIsWrittenAnew() {
    List<String> names = new ArrayList<>(List.of("a"));
    Row row = new Row().setTexts(Column.LEAKED_THREADS, names);
    encode(row);
    names.add("b");

    assertThat(encode(row)).isEqualTo("{\"leaked_threads\":[\"a\",\"b\"]}\n");
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 7, 10, -1, -10, Long.MAX_VALUE, -Long.MAX_VALUE})
  void wholeNumbersHaveAllTheirDigits(long value) {
    assertThat(encode(new Row().setLong(Column.ALLOC_BYTES, value)))
        .isEqualTo("{\"alloc_bytes\":" + value + "}\n");
  }

  @Test
  void aRowThatCannotBeWrittenDoesNotSpoilTheNext() {
    Row good = randomRow(new Random(9));
    Row bad = randomRow(new Random(10)).setTexts(Column.LEAKED_THREADS, Arrays.asList("a", null));
    encoder.encode(good);

    assertThatThrownBy(() -> encoder.encode(bad)).isInstanceOf(NullPointerException.class);
    assertThat(encoder.encode(good)).isEqualTo(new RowEncoder().encode(good));
  }

  @ParameterizedTest
  @CsvSource({
    "DURATION_S, 0.00012, 0.00012",
    "DURATION_S, 0.0000004, 0.0",
    "DURATION_S, -0.0, 0.0",
    "DURATION_S, 12, 12.0",
    "DURATION_S, 1.9999996, 2.0",
    "CPU_AFTER, 33.333, 33.3",
    "CPU_AFTER, 99.96, 100.0"
  })
  void fractionsAreRoundedAndPlain(Column column, double value, String written) {
    assertThat(encode(new Row().setDouble(column, value)))
        .isEqualTo("{\"" + column.key() + "\":" + written + "}\n");
  }

  @Test
  void timestampsAreInUtcWithMilliseconds() {
    long millis = Instant.parse("2026-01-05T04:03:02.001Z").toEpochMilli();

    assertThat(encode(new Row().setLong(Column.TIMESTAMP, millis)))
        .isEqualTo("{\"timestamp\":\"2026-01-05T04:03:02.001+00:00\"}\n");
  }

  @Test
  void whatWasNotMeasuredIsAbsent() {
    Row row = new Row().setDouble(Column.CPU_AFTER, Double.NaN).setText(Column.MODULE, null);

    assertThat(row.has(Column.CPU_AFTER)).isFalse();
    assertThat(encode(row)).isEqualTo("{}\n");
  }

  @Test
  void aColumnRefusesAValueOfAnotherKind() {
    assertThatThrownBy(() -> new Row().setText(Column.ALLOC_BYTES, null))
        .hasMessageContaining("alloc_bytes");
    assertThatThrownBy(() -> new Row().setTexts(Column.MODULE, List.of()))
        .hasMessageContaining("module");
    assertThatThrownBy(() -> new Row().setDouble(Column.ATTEMPT, 1.5))
        .hasMessageContaining("attempt");
  }

  @Test
  void aCopyChangesApartFromItsOriginal() {
    Row original = new Row().setLong(Column.ATTEMPT, 1);

    assertThat(original.copy()).isEqualTo(original).hasSameHashCodeAs(original);
    assertThat(original.copy().setLong(Column.ATTEMPT, 2)).isNotEqualTo(original);
    assertThat(original).hasToString("{attempt=1}");
  }

  private String encode(Row row) {
    return new String(encoder.encode(row), UTF_8);
  }

  private static Row randomRow(Random random) {
    return withRandomColumns(new Row(), random, 0.75);
  }

  private static Row withRandomColumns(Row row, Random random, double share) {
    for (Column column : Column.values()) {
      if (random.nextDouble() < share) {
        switch (column.type()) {
          case STRING -> row.setText(column, randomText(random));
          case TIMESTAMP -> row.setLong(column, random.nextLong(4_000_000_000_000L));
          case INT32 -> row.setLong(column, random.nextInt(Integer.MAX_VALUE));
          case INT64 -> row.setLong(column, random.nextLong(Long.MAX_VALUE));
          case FLOAT64, SECONDS -> row.setDouble(column, random.nextInt(Integer.MAX_VALUE) / 1e6);
          case PERCENT -> row.setDouble(column, random.nextInt(1001) / 10.0);
          case BOOLEAN -> row.setFlag(column, random.nextBoolean());
          case STRINGS -> row.setTexts(column, List.of(randomText(random), randomText(random)));
        }
      }
    }
    return row.setText(Column.EVENT_TYPE, Row.TEST).setText(Column.TEST_NODEID, randomText(random));
  }

  /** Controls, quotes and lone surrogates included. */
  private static String randomText(Random random) {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(12); i > 0; i--) {
      text.append((char) random.nextInt(random.nextBoolean() ? 0x80 : 0x10000));
    }
    return text.toString();
  }
}
