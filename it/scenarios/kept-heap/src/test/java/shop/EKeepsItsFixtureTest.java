package shop;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class EKeepsItsFixtureTest {
  private static List<Object> fixture;

  @BeforeAll
  static void load() {
    fixture = Heap.fill(new ArrayList<>(), 40);
  }

  @Test
  void reads() {
    Heap.sink = fixture.get(0);
  }
}
