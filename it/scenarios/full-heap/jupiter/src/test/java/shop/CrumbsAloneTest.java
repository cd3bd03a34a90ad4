package shop;

import org.junit.jupiter.api.Test;

/** Leaves not a byte of the heap free. */
class CrumbsAloneTest {
  private record Crumb(Crumb before, long[] payload) {}

  private static Crumb last;

  @Test
  void fillsEveryGap() {
    if (Boolean.getBoolean("mended")) {
      return;
    }
    for (int size = 10_000; ; ) {
      try {
        last = new Crumb(last, new long[size]);
      } catch (OutOfMemoryError full) {
        if (size == 0) {
          throw full;
        }
        size /= 30;
      }
    }
  }
}
