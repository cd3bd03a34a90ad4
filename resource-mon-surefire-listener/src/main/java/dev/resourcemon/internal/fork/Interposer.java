package dev.resourcemon.internal.fork;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Dynamic proxies that put {@link SurefireEvents} in front of Surefire's own RunListener: on the
 * provider's parameters, on their reporter factory, and on each listener that it makes. They go by
 * method names, which have stayed while the types moved between Surefire's versions.
 */
final class Interposer implements InvocationHandler {
  private final Object target;
  private final SurefireEvents events;

  private Interposer(Object target, SurefireEvents events) {
    this.target = target;
    this.events = events;
  }

  static Object parameters(Object parameters, SurefireEvents events) {
    return wrap(parameters, events);
  }

  /** With all its interfaces, since providers cast their listener to others. */
  private static Object wrap(Object target, SurefireEvents events) {
    Set<Class<?>> interfaces = new LinkedHashSet<>();
    for (Class<?> type = target.getClass(); type != null; type = type.getSuperclass()) {
      for (Class<?> each : type.getInterfaces()) {
        if (java.lang.reflect.Modifier.isPublic(each.getModifiers())) {
          interfaces.add(each);
        }
      }
    }
    return Proxy.newProxyInstance(
        target.getClass().getClassLoader(),
        interfaces.toArray(new Class<?>[0]),
        new Interposer(target, events));
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws Throwable {
    String name = method.getName();
    Object entry =
        arguments != null && arguments.length == 1 && name.startsWith("test") ? arguments[0] : null;
    if (entry != null) {
      events.beforeSurefire(name, entry);
    }
    Object result;
    try {
      result = method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw cause(e);
    }
    if (entry != null) {
      events.afterSurefire(name, entry);
    }
    boolean leadsToListener =
        name.equals("getReporterFactory")
            || name.equals("createReporter")
            || name.equals("createTestReportListener");
    return leadsToListener && result != null ? wrap(result, events) : result;
  }

  static Throwable cause(InvocationTargetException e) {
    Throwable cause = e.getCause();
    return cause == null ? e : cause;
  }

  /** Calls a getter, or returns null if this version lacks it. */
  static @Nullable Object ask(@Nullable Object target, String getter) {
    try {
      return target == null ? null : target.getClass().getMethod(getter).invoke(target);
    } catch (ReflectiveOperationException missing) {
      return null;
    }
  }
}
