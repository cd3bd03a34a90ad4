package shop;

import java.util.concurrent.Semaphore;
import org.junit.FixMethodOrder;
import org.junit.Test;
import org.junit.runners.MethodSorters;

/** Its second thread would end as the first did, but the fork ends sooner. */
@FixMethodOrder(MethodSorters.NAME_ASCENDING)
public class XGracefulTest {
  static final Semaphore QUIET_PERIOD = new Semaphore(0);
  static Thread first;

  @Test
  public void aLeavesOne() {
    first = new Thread(QUIET_PERIOD::acquireUninterruptibly, "graceful");
    first.start();
  }

  @Test
  public void bOutlastsIt() throws Exception {
    Thread.sleep(2000);
    QUIET_PERIOD.release();
    first.join();
  }

  @Test
  public void cLeavesAnother() {
    new Thread(QUIET_PERIOD::acquireUninterruptibly, "graceful").start();
  }
}
