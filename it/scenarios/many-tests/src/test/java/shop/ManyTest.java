package shop;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ManyTest {
  static IntStream numbers() {
    return IntStream.range(0, Integer.getInteger("count", 500));
  }

  @ParameterizedTest
  @MethodSource("numbers")
  void empty(int number) {}
}
