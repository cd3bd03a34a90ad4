package shop;

import org.junit.Test;

public class TimeoutTest {
  static volatile Object sink;

  @Test(timeout = 60_000)
  public void allocates50Megabytes() {
    sink = new byte[50_000_000];
  }
}
