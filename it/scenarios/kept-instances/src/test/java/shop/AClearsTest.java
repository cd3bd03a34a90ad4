package shop;

import org.testng.annotations.AfterClass;

public class AClearsTest extends WithIndex {
  @AfterClass
  public void clear() {
    index = null;
  }
}
