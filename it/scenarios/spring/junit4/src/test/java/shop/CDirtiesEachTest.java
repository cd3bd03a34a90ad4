package shop;

import org.junit.Test;
import org.springframework.test.annotation.DirtiesContext;

@DirtiesContext(classMode = DirtiesContext.ClassMode.AFTER_EACH_TEST_METHOD)
public class CDirtiesEachTest extends AFirstTest {
  @Test
  public void runsNext() {}
}
