package shop;

import java.lang.reflect.Method;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import org.junit.Test;

/** Does nothing on a JDK that has no virtual threads. */
public class VirtualTest {
  /** The threads of an executor that nothing refers to are collected with it. */
  static ExecutorService pool;

  @Test
  public void leavesThirtyAndEndsTwenty() throws Exception {
    Method start;
    try {
      start = Thread.class.getMethod("startVirtualThread", Runnable.class);
      // Before JDK 21 they are a preview.
      ((Thread) start.invoke(null, (Runnable) () -> {})).join();
    } catch (ReflectiveOperationException none) {
      return;
    }
    pool =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    Runnable waits =
        () -> {
          while (true) {
            LockSupport.park();
          }
        };
    for (int i = 0; i < 20; i++) {
      start.invoke(null, waits);
      ((Thread) start.invoke(null, (Runnable) () -> {})).join();
    }
    for (int i = 0; i < 10; i++) {
      pool.execute(waits);
    }
  }
}
