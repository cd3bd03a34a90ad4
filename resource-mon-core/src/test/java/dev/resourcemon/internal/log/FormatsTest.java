package dev.resourcemon.internal.log;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatsTest {
  @ParameterizedTest
  @CsvSource({"0, 0 B", "999, 999 B", "1500000, 1.5 MB", "999999, 1 MB", "25276178432, 25.3 GB"})
  void bytesHaveThreeDigits(long bytes, String words) {
    assertThat(Formats.bytes(bytes)).isEqualTo(words);
  }

  @ParameterizedTest
  @CsvSource({"0, 0 ms", "0.0004, 0.4 ms", "0.9999, 1 s", "2.5, 2.5 s", "200, 3 min 20 s"})
  void secondsGetAFittingUnit(double seconds, String words) {
    assertThat(Formats.seconds(seconds)).isEqualTo(words);
  }

  @Test
  void aNameCannotForgeALogLine() {
    assertThat(Formats.oneLine("Zürich\n::error::\033[2J"))
        .isEqualTo("Zürich\\u000a::error::\\u001b[2J");
  }

  @ParameterizedTest
  @CsvSource({
    "adds ##[error]boom, adds \\u0023#[error]boom",
    "###[add-mask]a, #\\u0023#[add-mask]a",
    "a ##vso[task.complete], a \\u0023#vso[task.complete]",
    "##teamcity[buildStop], \\u0023#teamcity[buildStop]",
    "#\u200b#[error], \\u0023\u200b#[error]",
    "'  ::error::boom', '  \\u003a:error::boom'",
    "CartTest#adds[1] and Cart#[2], CartTest#adds[1] and Cart#[2]",
    "## Heading [1] Cart::add, ## Heading [1] Cart::add"
  })
  void aNameIsNoCommandToACiService(String name, String line) {
    assertThat(Formats.oneLine(name)).isEqualTo(line);
    assertThat(Formats.oneLine(line)).isEqualTo(line);
  }
}
