package dev.resourcemon.internal.fork.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

public class GetterPatchTest {
  /** Has the constants that take two slots, and those that a lambda needs. */
  public static class Subject implements Supplier<String> {
    public long wide = 1234567890123L;
    public double fraction = 0.125;

    @Override
    public String get() {
      Supplier<String> lambda = () -> wide + "/" + fraction;
      return lambda.get();
    }
  }

  public static String shout(String text) {
    return text + "!";
  }

  private static byte[] patch(String getter) throws IOException {
    try (InputStream in = Subject.class.getResourceAsStream("GetterPatchTest$Subject.class")) {
      return new GetterPatch(in.readAllBytes())
          .filter(getter, GetterPatchTest.class.getName().replace('.', '/'), "shout");
    }
  }

  @Test
  void theGettersResultPassesThroughTheFilter() throws Exception {
    byte[] patched = patch("get");
    Class<?> loaded =
        new ClassLoader(getClass().getClassLoader()) {
          Class<?> define() {
            return defineClass(null, patched, 0, patched.length);
          }
        }.define();

    assertThat(((Supplier<?>) loaded.getConstructor().newInstance()).get())
        .isEqualTo("1234567890123/0.125!");
  }

  @Test
  void aClassWithoutTheGetterIsLeftAlone() throws IOException {
    assertThat(patch("getOther")).isNull();
  }
}
