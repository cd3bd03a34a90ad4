package shop;

import io.cucumber.java.en.Given;

public class Steps {
  @Given("a wait of {int} ms")
  public void waits(int millis) throws InterruptedException {
    Thread.sleep(millis);
  }

  @Given("a failure")
  public void fails() {
    throw new AssertionError("on purpose");
  }
}
