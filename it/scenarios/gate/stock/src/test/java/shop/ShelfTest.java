package shop;

import static org.mockito.Mockito.mock;

import java.util.List;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Whichever of b and c runs first pays for loading Mockito. */
@TestMethodOrder(MethodOrderer.MethodName.class)
class ShelfTest {
  @Test
  void a() {}

  @Test
  void b() {
    mock(List.class).clear();
  }

  @Test
  void c() {
    mock(List.class).clear();
  }
}
