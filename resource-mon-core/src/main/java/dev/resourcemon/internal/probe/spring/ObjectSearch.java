package dev.resourcemon.internal.probe.spring;

import java.io.FileDescriptor;
import java.lang.ref.Reference;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Looks for threads and descriptors among the objects that a context's threads and beans refer to.
 * It reads fields, nearest first, and calls no method of what it meets.
 */
final class ObjectSearch {
  private static final int MOST_OBJECTS = 50_000;
  private static final int MOST_ELEMENTS = 1024;
  private static final String SPRING = "org.springframework.";

  private final Predicate<Field> opener;

  ObjectSearch(Predicate<Field> opener) {
    this.opener = opener;
  }

  /** Those of the wanted {@link Holdings} that it finds. */
  Set<Long> find(Set<Long> wanted, List<Thread> threads, @Nullable Object context) {
    Walk walk = new Walk(wanted);
    walk.from(threads);
    if (!walk.isDone()) {
      walk.from(beans(context, walk.beanTypes));
    }
    return walk.found;
  }

  private static List<Object> beans(@Nullable Object context, Set<Class<?>> types) {
    Object factory = Fields.optional(context, "beanFactory");
    Collection<?> defined = Fields.elements(Fields.optional(factory, "beanDefinitionMap"));
    Object singletons = Fields.optional(factory, "singletonObjects");
    List<Object> beans = new ArrayList<>();
    if (singletons instanceof Map) {
      for (Map.Entry<?, ?> each : ((Map<?, ?>) singletons).entrySet()) {
        if (defined.contains(each.getKey())) {
          beans.add(each.getValue());
        }
      }
    }
    // A bean that is behind a proxy is here as itself, if it has something to close.
    Object disposable = Fields.optional(factory, "disposableBeans");
    if (disposable instanceof Map) {
      for (Object adapter : ((Map<?, ?>) disposable).values().toArray()) {
        Object bean = Fields.optional(adapter, "bean");
        beans.add(bean == null ? adapter : bean);
      }
    }
    for (Object bean : beans) {
      for (Class<?> type = bean.getClass(); type != null; type = type.getSuperclass()) {
        types.add(type);
      }
    }
    return beans;
  }

  private final class Walk {
    final Set<Long> found = new HashSet<>();
    final Set<Class<?>> beanTypes = new HashSet<>();
    private final Set<Long> wanted;
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Map<Class<?>, List<Field>> fields = new HashMap<>();
    private final ArrayDeque<Object> queue = new ArrayDeque<>();

    Walk(Set<Long> wanted) {
      this.wanted = wanted;
    }

    boolean isDone() {
      return found.size() == wanted.size();
    }

    void from(List<?> roots) {
      queue.clear();
      queue.addAll(roots);
      seen.addAll(roots);
      for (int left = MOST_OBJECTS; left > 0 && !queue.isEmpty() && !isDone(); left--) {
        try {
          visit(queue.remove());
        } catch (ReflectiveOperationException | LinkageError unreadable) {
          // The type of one of its fields is not on the class path.
        }
      }
    }

    private void visit(Object object) throws ReflectiveOperationException {
      if (object instanceof Object[]) {
        Object[] array = (Object[]) object;
        for (int i = Math.min(array.length, MOST_ELEMENTS) - 1; i >= 0; i--) {
          reach(array[i]);
        }
      } else if (object instanceof FileDescriptor) {
        Field number = FileDescriptor.class.getDeclaredField("fd");
        if (opener.test(number)) {
          note(Holdings.descriptor(number.getInt(object)));
        }
      } else {
        if (object instanceof Thread) {
          note(Holdings.thread(((Thread) object).getId()));
        }
        for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
          for (Field field : fieldsOf(type)) {
            reach(field.get(object));
          }
        }
      }
    }

    private void note(long thing) {
      if (wanted.contains(thing)) {
        found.add(thing);
      }
    }

    private void reach(@Nullable Object object) {
      boolean other =
          object instanceof Thread && !wanted.contains(Holdings.thread(((Thread) object).getId()));
      if (object != null && !other && !isDeadEnd(object) && seen.add(object)) {
        queue.add(object);
      }
    }

    /** To list a class's fields loads their types. For its beans, Spring has done that already. */
    private List<Field> fieldsOf(Class<?> type) {
      if (type.getName().startsWith(SPRING) && !beanTypes.contains(type)) {
        return Collections.emptyList();
      }
      List<Field> readable = fields.get(type);
      if (readable == null) {
        readable = new ArrayList<>();
        fields.put(type, readable);
        for (Field field : type.getDeclaredFields()) {
          if (mayOwn(field) && opener.test(field)) {
            readable.add(field);
          }
        }
      }
      return readable;
    }
  }

  /** Text holds nothing. The others lead to all that is in the JVM, or to what nobody holds. */
  private static boolean isDeadEnd(Object object) {
    return object instanceof String
        || object instanceof AnnotatedElement
        || object instanceof ClassLoader
        || object instanceof ThreadGroup
        || object instanceof Reference;
  }

  /** Outside a pool, the JDK refers to a thread because it waits there, or holds a lock. */
  private static boolean mayOwn(Field field) {
    String owner = field.getDeclaringClass().getName();
    boolean ofJdk = field.getDeclaringClass().getClassLoader() == null;
    boolean guest = ofJdk && field.getType() == Thread.class && !owner.endsWith("Executor$Worker");
    return !guest && !field.getType().isPrimitive() && !Modifier.isStatic(field.getModifiers());
  }
}
