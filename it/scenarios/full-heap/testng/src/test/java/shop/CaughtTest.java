package shop;

import org.testng.Assert;
import org.testng.annotations.Test;

public class CaughtTest {
  private static byte[][] cache;

  @Test
  public void expectsTheError() {
    Assert.assertThrows(OutOfMemoryError.class, () -> cache = new byte[1][500_000_000]);
  }

  @Test(dependsOnMethods = "expectsTheError")
  public void thenFailsOfIt() {
    if (!Boolean.getBoolean("mended")) {
      cache = new byte[600][100_000];
      cache = new byte[600][100_000];
    }
  }
}
