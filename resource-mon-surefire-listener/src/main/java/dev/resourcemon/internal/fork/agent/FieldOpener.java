package dev.resourcemon.internal.fork.agent;

import java.lang.instrument.Instrumentation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Makes a field readable, also one of the JDK's. Opening a package to our own module would open it
 * to the tests, which share that module. So it is opened to one class in a loader of its own.
 */
final class FieldOpener implements Predicate<Field> {
  /** The class that packages are opened to. It can use nothing but the JDK. */
  public static final class Stranger implements Consumer<Field> {
    @Override
    public void accept(Field field) {
      field.setAccessible(true);
    }
  }

  private static final class OwnLoader extends ClassLoader {
    OwnLoader() {
      super(null);
    }

    Class<?> define(byte[] bytes) {
      return defineClass(null, bytes, 0, bytes.length);
    }
  }

  private final Instrumentation instrumentation;
  private final Set<String> openPackages = new HashSet<>();
  private @Nullable Consumer<Field> stranger;

  FieldOpener(Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
  }

  /** Whether the field can now be read. */
  @Override
  public boolean test(Field field) {
    try {
      Consumer<Field> opener = stranger();
      open(field.getDeclaringClass(), opener.getClass());
      opener.accept(field);
      return true;
    } catch (Exception refused) {
      return false;
    }
  }

  @SuppressWarnings("unchecked")
  private Consumer<Field> stranger() throws Exception {
    if (stranger == null) {
      Class<?> copy = new OwnLoader().define(BooterClasses.read(Stranger.class.getName()));
      stranger = (Consumer<Field>) copy.getConstructor().newInstance();
    }
    return stranger;
  }

  private void open(Class<?> owner, Class<?> reader) throws ReflectiveOperationException {
    String name = owner.getName().substring(0, Math.max(0, owner.getName().lastIndexOf('.')));
    if (!openPackages.add(name)) {
      return;
    }
    Method getModule;
    try {
      getModule = Class.class.getMethod("getModule");
    } catch (NoSuchMethodException java8) {
      return;
    }
    Class<?> module = getModule.getReturnType();
    Map<String, Set<Object>> opens =
        Collections.singletonMap(name, Collections.singleton(getModule.invoke(reader)));
    // It does nothing for a module that has no name.
    Instrumentation.class
        .getMethod("redefineModule", module, Set.class, Map.class, Map.class, Set.class, Map.class)
        .invoke(
            instrumentation,
            getModule.invoke(owner),
            Collections.emptySet(),
            Collections.emptyMap(),
            opens,
            Collections.emptySet(),
            Collections.emptyMap());
  }
}
