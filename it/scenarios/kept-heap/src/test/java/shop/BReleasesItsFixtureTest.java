package shop;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class BReleasesItsFixtureTest {
  private static List<Object> fixture;

  @BeforeAll
  static void load() {
    fixture = Heap.fill(new ArrayList<>(), 60);
  }

  @AfterAll
  static void release() {
    fixture = null;
  }

  @Test
  void churns() {
    Heap.churn(300);
  }
}
