package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FlakyTest {
  static int tries;
  static int rowTries;

  @Test
  void steady() {}

  @Test
  void passesThirdTime() {
    assertEquals(3, ++tries);
  }

  @ParameterizedTest(name = "equal")
  @ValueSource(ints = {1, 2})
  void row(int number) {
    assertTrue(number == 1 || ++rowTries == 2);
  }
}
