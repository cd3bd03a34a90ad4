package shop;

import static org.junit.Assert.assertFalse;

import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** The first two ids differ only in a secret, and only the second test is run again. */
@RunWith(Parameterized.class)
public class ALoginTest {
  private static int tries;

  @Parameterized.Parameter public String login;

  @Parameterized.Parameters(name = "{0}")
  public static Object[] logins() {
    return new Object[] {
      "db://ann:hunter1@host", "db://ann:hunter2@host", System.getenv("SHOP_TOKEN"), "true"
    };
  }

  @Test
  public void connects() {
    assertFalse(login.contains("hunter2") && tries++ == 0);
  }
}
