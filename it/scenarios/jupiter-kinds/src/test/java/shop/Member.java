package shop;

import org.junit.jupiter.api.Test;

/** Surefire does not pick this class by its name. */
class Member {
  @Test
  void belongs() {}
}
