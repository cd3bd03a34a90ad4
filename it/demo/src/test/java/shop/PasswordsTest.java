package shop;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.security.GeneralSecurityException;
import org.junit.jupiter.api.Test;

class PasswordsTest {
  private static final byte[] SALT = new byte[16];

  @Test
  void hashesTo256Bits() throws GeneralSecurityException {
    assertEquals(32, Passwords.hash("teapot", SALT).length);
  }

  @Test
  void acceptsTheSamePassword() throws GeneralSecurityException {
    assertArrayEquals(Passwords.hash("teapot", SALT), Passwords.hash("teapot", SALT));
  }
}
