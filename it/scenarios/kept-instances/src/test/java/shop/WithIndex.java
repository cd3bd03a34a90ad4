package shop;

import org.testng.annotations.BeforeClass;
import org.testng.annotations.Test;

/** TestNG keeps every instance until all classes have run. */
public abstract class WithIndex {
  long[][] index;

  @BeforeClass
  public void build() {
    index = new long[3750][1000];
  }

  @Test
  public void looksUp() {
    index[0][0] = 1;
  }
}
