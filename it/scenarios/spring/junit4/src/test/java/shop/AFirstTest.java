package shop;

import org.junit.Test;
import org.junit.runner.RunWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.context.junit4.SpringRunner;

@RunWith(SpringRunner.class)
@ContextConfiguration(classes = App.class)
public class AFirstTest {
  @Autowired ThreadPoolTaskExecutor tasks;

  @Test
  public void growsThePool() throws Exception {
    tasks.submit(() -> {}).get();
  }
}
