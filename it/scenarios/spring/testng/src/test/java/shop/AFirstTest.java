package shop;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.context.testng.AbstractTestNGSpringContextTests;
import org.testng.annotations.Test;

@ContextConfiguration(classes = App.class)
public class AFirstTest extends AbstractTestNGSpringContextTests {
  @Autowired ThreadPoolTaskExecutor tasks;

  @Test
  public void growsThePool() throws Exception {
    tasks.submit(() -> {}).get();
  }
}
