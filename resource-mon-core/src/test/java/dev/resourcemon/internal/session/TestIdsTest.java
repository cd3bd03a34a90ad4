package dev.resourcemon.internal.session;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.spool.TestName;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TestIdsTest {
  private final TestIds ids = new TestIds();

  private String assign(String member, long key, boolean retry) {
    TestIds.Id id = ids.assign(new TestName("C", member, member, key), retry);
    return id.nodeId + " " + id.attempt;
  }

  @ParameterizedTest
  @CsvSource({
    "m[java.lang.Object@1b2c3d4e], m[java.lang.Object]",
    "m[[I@6d06d69c], m[[I]",
    "m[C$$Lambda$12/0x0000000800c0@5f184fc6], m[C$$Lambda]",
    "m[C$$Lambda/0x00007f01@5f184fc6], m[C$$Lambda]",
    "m[info@cafe.example], m[info@cafe.example]"
  })
  void leavesOutIdentityHashes(String member, String expected) {
    assertThat(assign(member, 0, false)).isEqualTo("C#" + expected + " 1");
  }

  @Test
  void numbersCopiesAroundANameThatLooksNumbered() {
    assertThat(Stream.of("m~2", "m", "m", "m").map(member -> assign(member, 0, false)))
        .containsExactly("C#m~2 1", "C#m 1", "C#m~3 1", "C#m~4 1");
  }

  @Test
  void aRerunGoesToTheCopyWithItsKey() {
    assign("m", 11, false);
    assign("m", 22, false);

    assertThat(assign("m", 22, true)).isEqualTo("C#m~2 2");
    assertThat(assign("m", 22, true)).isEqualTo("C#m~2 3");
    assertThat(assign("m", 11, true)).isEqualTo("C#m 2");
  }

  @Test
  void withoutKeysRerunsGoToTheCopiesInTurn() {
    assertThat(Stream.of(false, false, true, true, true).map(retry -> assign("m", 0, retry)))
        .containsExactly("C#m 1", "C#m~2 1", "C#m 2", "C#m~2 2", "C#m 3");
  }

  @Test
  void aTestThatFirstRunsInARerunIsAtItsFirstAttempt() {
    assertThat(assign("m", 0, true)).isEqualTo("C#m 1");
  }

  @Test
  void longNamesAreCutAndStayDistinct() {
    String stem = "😀".repeat(2000);
    String one = TestIds.shorten(stem + "a");

    assertThat(one).hasSizeLessThanOrEqualTo(1000).isNotEqualTo(TestIds.shorten(stem + "b"));
    assertThat(new String(one.getBytes(UTF_8), UTF_8)).isEqualTo(one);
  }

  @Test
  void manyNamesAreAllNew() {
    assertThat(IntStream.range(0, 50_000).filter(i -> assign("m" + i, 0, false).contains("~")))
        .isEmpty();
  }
}
