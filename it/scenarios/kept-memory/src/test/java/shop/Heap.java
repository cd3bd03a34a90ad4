package shop;

import java.util.List;

final class Heap {
  static volatile Object sink;

  private Heap() {}

  static void churn(int megabytes) {
    for (int i = 0; i < megabytes * 50; i++) {
      sink = new byte[20_000];
    }
  }

  /** Makes far more garbage on the way, as real code does. */
  static void fill(List<Object> into, int megabytes) {
    for (int i = 0; i < megabytes * 50; i++) {
      into.add(new byte[20_000]);
      sink = new byte[100_000];
    }
  }
}
