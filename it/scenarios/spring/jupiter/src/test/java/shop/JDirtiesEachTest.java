package shop;

import org.junit.jupiter.api.RepeatedTest;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

@DirtiesContext(classMode = DirtiesContext.ClassMode.BEFORE_EACH_TEST_METHOD)
@SpringJUnitConfig(App.class)
class JDirtiesEachTest {
  @RepeatedTest(2)
  void runs() {}
}
