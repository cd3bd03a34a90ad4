package dev.resourcemon.internal.hang;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.probe.Secrets;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.Collections;
import org.junit.jupiter.api.Test;

class VirtualThreadDumpTest {
  private static final String STUCK = "shop.CartTest";

  private static VirtualThreadDump read(String text) throws IOException {
    return new VirtualThreadDump(
        new BufferedReader(new StringReader(text)),
        Collections.singletonList(STUCK),
        new Secrets(Collections.singletonMap("DB_PASSWORD", "swordfish-7f3a")));
  }

  @Test
  void readsBothFormsAndMasksNames() throws IOException {
    VirtualThreadDump dump =
        read(
            """
            #1 "main"
                  shop.CartTest.adds(CartTest.java:9)

            #30 "" virtual
                  java.base/java.lang.Object.wait(Object.java:1)

            #31 "as swordfish-7f3a" virtual WAITING 2026-01-01T00:00:00Z
                at java.base/java.lang.Object.wait(Object.java:1)
                - waiting on <java.lang.Object@1>

            """);

    assertThat(dump.lines()).hasSize(3).endsWith("\tat java.lang.Object.wait(Object.java:1)");
    assertThat(dump.lines().get(1)).endsWith("1 more with this stack").doesNotContain("swordfish");
    assertThat(dump.describe(STUCK)).isEqualTo("The dump also has 2 virtual threads.");
  }

  @Test
  void keepsTheStuckClassesThreadAmongThousandsOfOtherStacks() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int i = 100; i < 5100; i++) {
      text.append("#" + i + " \"\" virtual\n    at shop.CartTestData.run(A.java:" + i + ")\n\n");
    }
    text.append("#7 \"\" virtual\n    at shop.CartTest.waits(CartTest.java:4)\n\n");

    VirtualThreadDump dump = read(text.toString());

    assertThat(dump.lines())
        .hasSizeLessThan(200)
        .startsWith("", "Virtual thread #7")
        .last()
        .asString()
        .matches("Left out: 4,?951 virtual threads with other stacks");
    assertThat(dump.describe(STUCK))
        .isEqualTo(
            "The virtual thread #7, one of 5001, is at shop.CartTest.waits(CartTest.java:4).");
  }

  @Test
  void addsNothingWhereThereIsNone() throws IOException {
    VirtualThreadDump dump = read("#1 \"main\"\n      shop.CartTest.adds(CartTest.java:9)\n\n");

    assertThat(dump.lines()).isEmpty();
    assertThat(dump.describe(STUCK)).isNull();
  }
}
