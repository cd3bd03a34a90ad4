package shop;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import org.junit.AfterClass;
import org.junit.Test;

public class HBesideTest {
  @Test
  public void waitsWhileItUsesHalfASecond() throws Exception {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long id = GRunawayTest.worker.getId();
    long until = threads.getThreadCpuTime(id) + 500_000_000;
    while (threads.getThreadCpuTime(id) < until) {
      Thread.sleep(20);
    }
  }

  @AfterClass
  public static void stopIt() {
    GRunawayTest.stop = true;
    GRunawayTest.task.join();
  }
}
