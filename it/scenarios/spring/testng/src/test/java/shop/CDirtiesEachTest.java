package shop;

import org.springframework.test.annotation.DirtiesContext;
import org.testng.annotations.Test;

@DirtiesContext(classMode = DirtiesContext.ClassMode.AFTER_EACH_TEST_METHOD)
public class CDirtiesEachTest extends AFirstTest {
  @Test
  public void runsNext() {}
}
