package dev.resourcemon.internal.fork.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

public class ClassPatchTest {
  /** Has the constants that take two slots, and those that a lambda needs. */
  public static class Subject implements Supplier<String> {
    public long wide = 1234567890123L;
    public double fraction = 0.125;

    public void sign(StringBuilder text) {
      text.append(", signed, ");
    }

    public Object build(StringBuilder text, RuntimeException failure) {
      if (failure != null) {
        throw failure;
      }
      return "built";
    }

    @Override
    public String get() {
      Supplier<String> lambda = () -> wide + "/" + fraction;
      return lambda.get();
    }
  }

  public static String shout(String text) {
    return text + "!";
  }

  private static ClassPatch subject() throws IOException {
    try (InputStream in = Subject.class.getResourceAsStream("ClassPatchTest$Subject.class")) {
      return new ClassPatch(in.readAllBytes());
    }
  }

  private Object instanceOf(ClassPatch patch) throws ReflectiveOperationException {
    byte[] patched = patch.toBytes();
    return new ClassLoader(getClass().getClassLoader()) {
      Class<?> define() {
        return defineClass(null, patched, 0, patched.length);
      }
    }.define().getConstructor().newInstance();
  }

  public static void before(String method, Object text) {
    ((StringBuilder) text).append("before ").append(method);
  }

  public static void after(String method, Object text) {
    ((StringBuilder) text).append("after ").append(method);
  }

  public static void entered(Object subject, Object text) {
    ((StringBuilder) text).append('<');
  }

  public static void left(Object outcome, Object subject, Object text) {
    ((StringBuilder) text).append(outcome).append('>');
  }

  @Test
  void anEnclosedMethodReturnsAndThrowsWhatItDidBefore() throws Exception {
    ClassPatch patch = subject();
    String text = "(Ljava/lang/StringBuilder;";
    String build = text + "Ljava/lang/RuntimeException;)Ljava/lang/Object;";
    assertThat(patch.enclose("sign", build, ClassPatchTest.class, "entered", "left")).isFalse();
    patch.enclose("sign", text + ")V", ClassPatchTest.class, "entered", "left");
    patch.enclose("build", build, ClassPatchTest.class, "entered", "left");
    Object subject = instanceOf(patch);
    Method builds =
        subject.getClass().getMethod("build", StringBuilder.class, RuntimeException.class);
    StringBuilder heard = new StringBuilder();
    RuntimeException failure = new IllegalStateException();

    subject.getClass().getMethod("sign", StringBuilder.class).invoke(subject, heard);
    assertThat(builds.invoke(subject, heard, null)).isEqualTo("built");
    assertThatThrownBy(() -> builds.invoke(subject, heard, failure)).cause().isSameAs(failure);
    assertThat(heard).hasToString("<, signed, null><built><java.lang.IllegalStateException>");
  }

  @Test
  void theGettersResultPassesThroughTheFilter() throws Exception {
    ClassPatch patch = subject();
    assertThat(patch.filter("get", ClassPatchTest.class, "shout")).isTrue();
    assertThat(((Supplier<?>) instanceOf(patch)).get()).isEqualTo("1234567890123/0.125!");
  }

  @Test
  void theHooksRunAroundTheMethod() throws Exception {
    ClassPatch patch = subject();
    patch.surround("sign", ClassPatchTest.class, "before", "after");
    Object subject = instanceOf(patch);
    StringBuilder text = new StringBuilder();
    subject.getClass().getMethod("sign", StringBuilder.class).invoke(subject, text);
    assertThat(text).hasToString("before sign, signed, after sign");
  }

  @Test
  void aClassWithoutTheGetterIsLeftAlone() throws IOException {
    assertThat(subject().filter("getOther", ClassPatchTest.class, "shout")).isFalse();
  }
}
