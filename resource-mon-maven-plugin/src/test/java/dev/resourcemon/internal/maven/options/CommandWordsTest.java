package dev.resourcemon.internal.maven.options;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandWordsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '!',
      textBlock =
          """
          -am                    | -am                      | -am
          -DresourceMon.profile  | "-DresourceMon.profile"  | -DresourceMon.profile
          -Dtest=a.Cart$Full#add | "-Dtest=a.Cart?Full#add" | '-Dtest=a.Cart$Full#add'
          -Dit.test=a.Cart$Full  | "-Dit.test=a.Cart?Full"  | '-Dit.test=a.Cart$Full'
          D:/$work/ann's.xml     | 'D:/$work/ann''s.xml'    | 'D:/$work/ann'\\''s.xml'
          D:/a`b                 | 'D:/a`b'                 | 'D:/a`b'
          """)
  void noShellExpandsAWord(String word, String windows, String posix) {
    assertThat(CommandWords.quotedForWindows(word)).isEqualTo(windows);
    assertThat(CommandWords.quotedForPosix(word)).isEqualTo(posix);
  }
}
