package shop;

import java.util.List;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

@RunWith(Parameterized.class)
public class RowsTest {
  @Parameterized.Parameters(name = "{0}")
  public static List<Object[]> rows() {
    return List.of(new Object[] {"a(b)"}, new Object[] {new Object()}, new Object[] {new Object()});
  }

  public RowsTest(Object row) {}

  @Test
  public void takes() {}
}
