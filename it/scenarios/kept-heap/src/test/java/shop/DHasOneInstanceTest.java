package shop;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** JUnit still holds the instance when it says that the class has ended. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DHasOneInstanceTest {
  private final List<Object> fixture = new ArrayList<>();

  @Test
  void fills() {
    Heap.fill(fixture, 40);
  }
}
