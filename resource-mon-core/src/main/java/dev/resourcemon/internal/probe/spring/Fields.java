package dev.resourcemon.internal.probe.spring;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads Spring's fields. Looking up a method instead would load the types of all the others. */
final class Fields {
  private Fields() {}

  /** Null if there is no such field. */
  static @Nullable Object optional(@Nullable Object owner, String name) {
    Field field = owner == null ? null : find(owner.getClass(), name);
    try {
      if (field != null) {
        field.setAccessible(true);
        return field.get(owner);
      }
      return null;
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Throws if there is no value, which means that this Spring is not as expected. */
  static Object required(Object owner, String name) {
    Object value = optional(owner, name);
    if (value == null) {
      throw new IllegalStateException("no " + name);
    }
    return value;
  }

  /** The elements of an array or a collection, or the keys of a map; none for anything else. */
  static Collection<?> elements(@Nullable Object value) {
    if (value instanceof Object[]) {
      return Arrays.asList((Object[]) value);
    }
    if (value instanceof Map) {
      return ((Map<?, ?>) value).keySet();
    }
    return value instanceof Collection ? (Collection<?>) value : Collections.emptyList();
  }

  private static @Nullable Field find(Class<?> owner, String name) {
    for (Class<?> type = owner; type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getName().equals(name)) {
          return field;
        }
      }
    }
    return null;
  }
}
