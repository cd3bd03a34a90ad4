package dev.resourcemon.internal.probe.spring;

import dev.resourcemon.internal.probe.spring.KeyPart.Kind;
import java.io.IOException;
import java.io.StringReader;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Takes a {@code MergedContextConfiguration}, the key of a cached context, apart. */
final class KeyReader {
  private static final String BOOTSTRAPPER = "ContextBootstrapper";

  private final List<String> parts = new ArrayList<>();

  private KeyReader() {}

  static String testClass(Object key) {
    return ((Class<?>) Fields.required(key, "testClass")).getName();
  }

  /** How many parents it has. */
  static int depth(Object key) {
    Object parent = Fields.optional(key, "parent");
    return parent == null ? 0 : 1 + depth(parent);
  }

  /** The encoded parts, with those of its parents. */
  static List<String> parts(Object key) throws IOException {
    KeyReader reader = new KeyReader();
    for (Object level = key; level != null; level = Fields.optional(level, "parent")) {
      reader.addKey(level);
    }
    return reader.parts;
  }

  private void addKey(Object key) throws IOException {
    addList(Kind.CONFIGURATION, "configuration class", Fields.required(key, "classes"));
    addList(Kind.CONFIGURATION, "configuration file", Fields.required(key, "locations"));
    addEach(Kind.CONFIGURATION, "initializer", Fields.required(key, "contextInitializerClasses"));
    addNamed(Kind.CONFIGURATION, "loader", Fields.required(key, "contextLoader").getClass());
    addNamed(Kind.DETAIL, "kind of context", key.getClass());
    Object webFolder = Fields.optional(key, "resourceBasePath");
    if (webFolder != null) {
      add(KeyPart.of(Kind.CONFIGURATION, "the web application folder", webFolder.toString()));
    }
    addList(Kind.PROFILE, "profile", Fields.required(key, "activeProfiles"));
    addList(Kind.PROPERTY, "property file", Fields.required(key, "propertySourceLocations"));
    addProperties(Fields.elements(Fields.required(key, "propertySourceProperties")));
    for (Object customizer : Fields.elements(Fields.required(key, "contextCustomizers"))) {
      addCustomizer(customizer);
    }
  }

  /** Spring reads each as a properties file, but compares the texts. */
  private void addProperties(Collection<?> texts) throws IOException {
    Properties all = new Properties();
    for (Object text : texts) {
      all.load(new StringReader(text.toString()));
    }
    for (String name : all.stringPropertyNames()) {
      if (name.endsWith("Test" + BOOTSTRAPPER)) {
        String slice = name.substring(name.lastIndexOf('.') + 1).replace(BOOTSTRAPPER, "");
        add(KeyPart.of(Kind.SLICE, '@' + slice, name));
      } else {
        add(KeyPart.of(Kind.PROPERTY, "property " + name, all.getProperty(name)));
      }
    }
    add(KeyPart.of(Kind.DETAIL, "the order or spelling of the properties", texts.toString()));
  }

  private void addCustomizer(Object customizer) {
    String name = "customizer " + shortName(customizer.getClass().getName());
    boolean known = customizer.getClass().getName().startsWith("org.springframework.");
    if (known && addSpringCustomizer(customizer)) {
      add(KeyPart.local(Kind.DETAIL, name, customizer.hashCode()));
    } else if (comparesByIdentity(customizer)) {
      add(KeyPart.local(Kind.NO_EQUALS, name, System.identityHashCode(customizer)));
    } else {
      add(KeyPart.local(Kind.CUSTOMIZER, name, customizer.hashCode()));
    }
  }

  private static boolean comparesByIdentity(Object customizer) {
    try {
      return customizer.hashCode() == System.identityHashCode(customizer)
          || customizer.getClass().getMethod("equals", Object.class).getDeclaringClass()
              == Object.class;
    } catch (NoSuchMethodException impossible) {
      return false;
    }
  }

  /** Says in the user's terms what one of Spring's own customizers stands for, if it can. */
  private boolean addSpringCustomizer(Object customizer) {
    int before = parts.size();
    switch (shortName(customizer.getClass().getName())) {
      case "BeanOverrideContextCustomizer":
        addMocks(Fields.optional(customizer, "handlers"));
        break;
      case "MockitoContextCustomizer":
        addMocks(Fields.optional(customizer, "definitions"));
        // Boot gives it to every class, also to one without mocks.
        return true;
      case "DynamicPropertiesContextCustomizer":
        addEach(Kind.PROPERTY, "dynamic properties", Fields.optional(customizer, "methods"));
        return true;
      case "PropertyMappingContextCustomizer":
        addMapped(Fields.optional(Fields.optional(customizer, "propertySource"), "properties"));
        return true;
      case "ImportsContextCustomizer":
        addEach(
            Kind.CONFIGURATION,
            "import",
            Fields.optional(Fields.optional(customizer, "key"), "key"));
        break;
      case "TypeExcludeFiltersContextCustomizer":
        for (Object filter : Fields.elements(Fields.optional(customizer, "filters"))) {
          addEach(Kind.CUSTOMIZER, "controller", Fields.optional(filter, "controllers"));
        }
        return true;
      case "SpringBootTestAnnotation":
      case "SpringBootTestWebEnvironment":
      case "SpringBootTestArgs":
        addBootAttributes(customizer);
        return true;
      default:
        break;
    }
    return parts.size() > before;
  }

  private void addMocks(@Nullable Object mocks) {
    for (Object mock : Fields.elements(mocks)) {
      String kind = mock.getClass().getName();
      boolean spy = shortName(kind).contains("Spy");
      Object bean = Fields.optional(mock, "beanType");
      bean = bean != null ? bean : Fields.optional(mock, spy ? "typeToSpy" : "typeToMock");
      Object type = Fields.optional(bean, "type");
      String name = type instanceof Type ? shortName(((Type) type).getTypeName()) : "bean";
      String word = spy ? "spy " : kind.contains(".mockito.") ? "mock " : "test bean ";
      add(KeyPart.local(Kind.MOCK, word + name, mock.hashCode()));
    }
  }

  private void addMapped(@Nullable Object properties) {
    if (properties instanceof Map) {
      for (Map.Entry<?, ?> each : ((Map<?, ?>) properties).entrySet()) {
        add(
            KeyPart.local(
                Kind.PROPERTY, "property " + each.getKey(), Objects.hashCode(each.getValue())));
      }
    }
  }

  private void addBootAttributes(Object customizer) {
    Object web = Fields.optional(customizer, "webEnvironment");
    if (web != null) {
      add(KeyPart.of(Kind.CONFIGURATION, "the web environment", web.toString()));
    }
    Collection<?> arguments = Fields.elements(Fields.optional(customizer, "args"));
    if (!arguments.isEmpty()) {
      add(KeyPart.of(Kind.PROPERTY, "application arguments", arguments.toString()));
    }
  }

  private void addList(Kind kind, String word, Object values) {
    addEach(kind, word, values);
    add(KeyPart.of(Kind.DETAIL, "the order of each " + word, Fields.elements(values).toString()));
  }

  private void addEach(Kind kind, String word, @Nullable Object values) {
    for (Object value : Fields.elements(values)) {
      addNamed(kind, word, value);
    }
  }

  private void addNamed(Kind kind, String word, Object value) {
    if (value instanceof Annotation) {
      // Its text may hold the values of properties.
      String type = shortName(((Annotation) value).annotationType().getName());
      add(KeyPart.local(kind, '@' + type, value.hashCode()));
    } else if (value instanceof Method) {
      String type = ((Method) value).getDeclaringClass().getName();
      add(KeyPart.of(kind, word + ' ' + shortName(type) + '.' + ((Method) value).getName(), type));
    } else if (value instanceof Class || word.equals("import")) {
      String type =
          value instanceof String
              ? (String) value
              : (value instanceof Class ? (Class<?>) value : value.getClass()).getName();
      add(KeyPart.of(kind, word + ' ' + shortName(type), type));
    } else {
      add(KeyPart.of(kind, word + ' ' + value, ""));
    }
  }

  private void add(KeyPart part) {
    parts.add(part.encode());
  }

  /** Without packages, and without the number that the JVM gives a lambda. */
  static String shortName(String type) {
    return type.replaceAll("\\$\\$Lambda.*", "'s lambda")
        .replaceAll("[\\p{javaJavaIdentifierPart}]+\\.", "")
        .replace('$', '.');
  }
}
