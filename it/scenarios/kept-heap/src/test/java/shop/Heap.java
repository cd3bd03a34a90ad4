package shop;

import java.util.List;

class Heap {
  static volatile Object sink;

  static void churn(int megabytes) {
    for (int i = 0; i < megabytes * 50; i++) {
      sink = new byte[20_000];
    }
  }

  /** Makes more garbage on the way, as real code does. */
  static List<Object> fill(List<Object> into, int megabytes) {
    for (int i = 0; i < megabytes * 500; i++) {
      into.add(new byte[2_000]);
      sink = new byte[6_000];
    }
    return into;
  }
}
