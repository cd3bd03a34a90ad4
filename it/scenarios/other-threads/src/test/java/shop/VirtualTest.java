package shop;

import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.BlockJUnit4ClassRunner;
import org.junit.runners.model.InitializationError;
import org.junit.runners.model.RunnerScheduler;

@RunWith(VirtualTest.OnVirtualThreads.class)
public class VirtualTest {
  @Test
  public void sleeps() throws InterruptedException {
    Thread.sleep(300);
  }

  /** Needs JDK 21 or later at run time. */
  public static class OnVirtualThreads extends BlockJUnit4ClassRunner implements RunnerScheduler {
    public OnVirtualThreads(Class<?> tests) throws InitializationError {
      super(tests);
      setScheduler(this);
    }

    @Override
    public void schedule(Runnable test) {
      try {
        ((Thread) Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, test))
            .join();
      } catch (ReflectiveOperationException | InterruptedException e) {
        throw new IllegalStateException(e);
      }
    }

    @Override
    public void finished() {}
  }
}
