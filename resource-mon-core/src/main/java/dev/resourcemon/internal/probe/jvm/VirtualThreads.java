package dev.resourcemon.internal.probe.jvm;

import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists virtual threads. The JDK keeps them in containers for its thread dumps, and has no public
 * way to list them but to write such a dump.
 */
public final class VirtualThreads {
  /** The agent gives it what it needs. */
  public static final VirtualThreads INSTANCE = new VirtualThreads();

  private static final String PACKAGE = "jdk.internal.vm";

  private @Nullable Instrumentation instrumentation;
  private @Nullable Containers containers;

  private VirtualThreads() {}

  public void allow(Instrumentation granted) {
    String version = System.getProperty("java.specification.version", "");
    String tracking = System.getProperty("jdk.trackAllThreads", "");
    if (version.length() == 2
        && version.compareTo("21") >= 0
        && (tracking.isEmpty() || Boolean.parseBoolean(tracking))) {
      instrumentation = granted;
    }
  }

  public boolean canList() {
    return instrumentation != null;
  }

  /** Null if this JDK does not tell. It costs next to nothing until the first one is started. */
  public @Nullable List<Thread> list() {
    Instrumentation granted = instrumentation;
    if (granted == null) {
      return null;
    }
    List<Thread> all = new ArrayList<>();
    try {
      if (containers == null && hasCarriers()) {
        containers = new Containers(granted);
      }
      if (containers != null) {
        containers.addTo(all, containers.root.invoke(null));
      }
      return all;
    } catch (Throwable changedOrDenied) {
      instrumentation = null;
      return null;
    }
  }

  private static boolean hasCarriers() {
    ThreadGroup root = LiveThreads.rootGroup();
    ThreadGroup[] groups = new ThreadGroup[root.activeGroupCount() + 8];
    for (int i = root.enumerate(groups) - 1; i >= 0; i--) {
      if (groups[i].getName().equals("CarrierThreads")) {
        return true;
      }
    }
    return false;
  }

  private static final class Containers {
    final Method root;
    private final Method children;
    private final Method threads;
    private final Method isVirtual = Thread.class.getMethod("isVirtual");

    Containers(Instrumentation granted) throws ReflectiveOperationException, IOException {
      root = Class.forName(PACKAGE + ".ThreadContainers").getMethod("root");
      children = root.getReturnType().getMethod("children");
      threads = root.getReturnType().getMethod("threads");
      // This class shares its module with the tests, which must gain no access. So a copy of
      // Opener in a loader of its own gets it.
      URL[] jar = {Opener.class.getProtectionDomain().getCodeSource().getLocation()};
      try (URLClassLoader apart = new URLClassLoader(jar, null)) {
        Class<?> copy = apart.loadClass(Opener.class.getName());
        export(granted, copy);
        @SuppressWarnings("unchecked") // It is an Opener.
        Consumer<AccessibleObject> opener =
            (Consumer<AccessibleObject>) copy.getConstructor().newInstance();
        opener.accept(root);
        opener.accept(children);
        opener.accept(threads);
      }
    }

    private static void export(Instrumentation granted, Class<?> to)
        throws ReflectiveOperationException {
      Method moduleOf = Class.class.getMethod("getModule");
      Set<?> none = Collections.emptySet();
      Instrumentation.class
          .getMethod(
              "redefineModule",
              moduleOf.getReturnType(),
              Set.class,
              Map.class,
              Map.class,
              Set.class,
              Map.class)
          .invoke(
              granted,
              moduleOf.invoke(Thread.class),
              none,
              Collections.singletonMap(PACKAGE, Collections.singleton(moduleOf.invoke(to))),
              Collections.emptyMap(),
              none,
              Collections.emptyMap());
    }

    void addTo(List<Thread> all, Object container) throws ReflectiveOperationException {
      for (Object thread : ((Stream<?>) threads.invoke(container)).toArray()) {
        if ((Boolean) isVirtual.invoke(thread)) {
          all.add((Thread) thread);
        }
      }
      for (Object child : ((Stream<?>) children.invoke(container)).toArray()) {
        addTo(all, child);
      }
    }
  }
}
