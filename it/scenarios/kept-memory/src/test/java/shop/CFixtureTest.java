package shop;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.RepeatedTest;

class CFixtureTest {
  private static final List<Object> FIXTURE = new ArrayList<>();

  @BeforeAll
  static void load() {
    Heap.fill(FIXTURE, 25);
  }

  @AfterAll
  static void release() {
    FIXTURE.clear();
  }

  @RepeatedTest(4)
  void churns() {
    Heap.churn(100);
  }
}
