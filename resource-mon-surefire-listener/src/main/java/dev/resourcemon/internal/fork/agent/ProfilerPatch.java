package dev.resourcemon.internal.fork.agent;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes methods of the JDK call the profiler as they end, and opens the fields that it reads. What
 * this JDK lacks or refuses is passed over, and what is made there gets no line.
 */
public final class ProfilerPatch implements ClassFileTransformer {
  public static final String CONSTRUCTORS = "<init>";

  private static final class Site {
    final String method;
    final String descriptor;
    final int local;
    final Class<?> hook;

    Site(String method, Executable code, int local, Class<?> hook) {
      this.method = method;
      this.local = local;
      this.hook = hook;
      descriptor =
          MethodType.methodType(void.class, code.getParameterTypes()).toMethodDescriptorString();
    }
  }

  private final Instrumentation instrumentation;
  private final FieldOpener opener;
  private final Map<Class<?>, List<Site>> sites = new LinkedHashMap<>();

  public ProfilerPatch(Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
    opener = new FieldOpener(instrumentation);
  }

  /** Null if this JDK has no such field, or does not let it be read. */
  public @Nullable Field field(String className, String name) {
    try {
      Field field = Class.forName(className, false, null).getDeclaredField(name);
      return opener.test(field) ? field : null;
    } catch (ReflectiveOperationException | LinkageError missing) {
      return null;
    }
  }

  /**
   * For each method of that name. The hook's class has a public static {@code Consumer instance},
   * which gets the local variable of that number.
   */
  public void hook(String className, String method, int local, Class<?> hook) {
    try {
      Class<?> owner = Class.forName(className, false, null);
      List<Site> ofClass = sites.getOrDefault(owner, new ArrayList<>());
      if (method.equals(CONSTRUCTORS)) {
        for (Constructor<?> each : owner.getDeclaredConstructors()) {
          ofClass.add(new Site(method, each, local, hook));
        }
      }
      for (Method each : owner.getDeclaredMethods()) {
        if (each.getName().equals(method)) {
          ofClass.add(new Site(method, each, local, hook));
        }
      }
      sites.put(owner, ofClass);
    } catch (ClassNotFoundException | LinkageError missing) {
      // Another JDK has it.
    }
  }

  /**
   * The classes are loaded first and then changed, since the JVM verifies only such a change to its
   * own. The transformer stays, or else the next change to one of them would undo this one.
   */
  public void install() {
    instrumentation.addTransformer(this, true);
    if (!change(sites.keySet().toArray(new Class<?>[0]))) {
      for (Map.Entry<Class<?>, List<Site>> each : sites.entrySet()) {
        if (!change(each.getKey())) {
          each.setValue(new ArrayList<>());
        }
      }
    }
  }

  private boolean change(Class<?>... classes) {
    try {
      instrumentation.retransformClasses(classes);
      return true;
    } catch (Exception | LinkageError | InternalError refused) {
      return false;
    }
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    List<Site> ofClass = redefined == null ? null : sites.get(redefined);
    if (ofClass == null) {
      return null;
    }
    byte[] patched = bytes;
    for (Site site : ofClass) {
      try {
        patched = HookEpilogue.append(patched, site.method, site.descriptor, site.local, site.hook);
      } catch (IllegalArgumentException unsuited) {
        // The class's other methods may suit.
      }
    }
    return patched;
  }
}
