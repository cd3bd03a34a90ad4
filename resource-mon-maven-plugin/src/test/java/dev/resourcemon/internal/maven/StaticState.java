package dev.resourcemon.internal.maven;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Finds static fields whose values can change. An array counts as a table of constants. */
final class StaticState {
  private static final String VALUES =
      "java.lang.(String|Boolean|Character|Byte|Short|Integer|Long|Float|Double|Class)|java.io.File"
          + "|java.time.*|java.math.*|java.util.regex.Pattern|.*\\.ContentType|.*\\$\\$Lambda.*";
  private static final String FIXED_COLLECTIONS =
      "java.util.(Arrays\\$|ImmutableCollections\\$|Collections\\$(Unmodifiable|Empty|Singleton)).*";

  private StaticState() {}

  static List<String> in(JavaClasses classes) {
    List<String> found = new ArrayList<>();
    for (JavaClass each : classes) {
      for (JavaField field : each.getFields()) {
        if (field.getModifiers().contains(JavaModifier.STATIC) && !isConstant(field)) {
          found.add(field.getFullName());
        }
      }
    }
    return found;
  }

  private static boolean isConstant(JavaField field) {
    JavaClass type = field.getRawType().getBaseComponentType();
    return field.getModifiers().contains(JavaModifier.FINAL)
        && (type.isPrimitive() || type.getName().matches(VALUES) || isFixed(field.reflect(), null));
  }

  private static boolean isFixed(Field field, Object owner) {
    try {
      field.setAccessible(true);
      return Modifier.isFinal(field.getModifiers()) && isFixed(field.get(owner));
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    }
  }

  private static boolean isFixed(Object value) {
    if (value == null || value instanceof Enum || value.getClass().getName().matches(VALUES)) {
      return true;
    }
    Class<?> type = value.getClass();
    if (type.isArray()) {
      return !(value instanceof Object[] items)
          || Arrays.stream(items).allMatch(StaticState::isFixed);
    }
    if (type.getName().matches(FIXED_COLLECTIONS)) {
      Collection<?> items = value instanceof Map<?, ?> map ? map.values() : (Collection<?>) value;
      return items.stream().allMatch(StaticState::isFixed);
    }
    return type.getName().startsWith("dev.resourcemon.")
        && Arrays.stream(type.getDeclaredFields())
            .allMatch(field -> Modifier.isStatic(field.getModifiers()) || isFixed(field, value));
  }
}
