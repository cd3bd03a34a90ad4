package shop;

import static org.junit.jupiter.api.Assertions.fail;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class KindsTest {
  @Test
  void sleeps() throws InterruptedException {
    Thread.sleep(300);
  }

  @Test
  void fails() {
    fail("on purpose");
  }

  @Test
  void throwsUp() {
    throw new IllegalStateException("on purpose");
  }

  @Test
  @Disabled
  void disabled() {}

  @Test
  void assumes() {
    Assumptions.assumeTrue(false);
  }

  @Test
  @DisplayName("Zürich \"<b>\"")
  void same() {}

  @ParameterizedTest(name = "equal")
  @ValueSource(ints = {7, 7})
  void adds(int items) {}

  @ParameterizedTest
  @MethodSource("objects")
  void takes(Object thing) {}

  static Stream<Object> objects() {
    return Stream.of(new Object());
  }

  @RepeatedTest(2)
  void repeats() {}

  @TestFactory
  List<DynamicNode> builds() {
    return List.of(
        DynamicTest.dynamicTest("twin", () -> {}),
        DynamicContainer.dynamicContainer(
            "box", List.of(DynamicTest.dynamicTest("twin", () -> {}))));
  }

  @Nested
  class Empty {
    @Test
    void same() {}
  }

  @Nested
  class Full {
    @Test
    void same() {}
  }
}
