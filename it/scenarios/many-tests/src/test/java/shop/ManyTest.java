package shop;

import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ManyTest {
  static IntStream numbers() {
    return IntStream.range(0, Integer.getInteger("count", 500));
  }

  @ParameterizedTest
  @MethodSource("numbers")
  void runs(int number) {
    assertNotEquals(Integer.getInteger("failing", -1), number);
  }
}
