package dev.resourcemon.internal.fork;

import dev.resourcemon.internal.fork.agent.Agent;
import dev.resourcemon.internal.fork.framework.ListenerState;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Registers our listener with the framework that runs, and keeps the user's own. */
final class FrameworkListeners {
  private static final String PACKAGE = "dev.resourcemon.internal.fork.framework.";
  private static final String[] JUNIT4 = {PACKAGE + "JUnit4Listener"};
  private static final String[] TESTNG = {
    PACKAGE + "TestNgListener", PACKAGE + "TestNgClassListener"
  };
  private static final String SUREFIRE_KEY = "listener";
  private static final String ENGINE_KEY = "testng.listeners";

  private FrameworkListeners() {}

  static void register(
      Agent agent, ListenerState.Provider provider, @Nullable Object providerProperties)
      throws IOException {
    @SuppressWarnings("unchecked") // A Map of Strings, or in Surefire 2.12.4 a Properties.
    Map<String, String> properties =
        (Map<String, String>) Objects.requireNonNull(providerProperties);
    switch (provider) {
      case JUNIT_PLATFORM:
        // A jar of its own names the listener as a service, so that no other fork shows that file.
        agent.addToClassPath(agent.settings().getProperty("platformService"));
        registerWithTestNgEngine(properties);
        break;
      case JUNIT4:
      case JUNIT_CORE:
        append(properties, SUREFIRE_KEY, properties.get(SUREFIRE_KEY), JUNIT4);
        break;
      case TESTNG:
        append(properties, SUREFIRE_KEY, properties.get(SUREFIRE_KEY), TESTNG);
        break;
      case OTHER:
        break;
    }
  }

  /**
   * Surefire 3.6 runs TestNG on the JUnit Platform. Either property overrides the engine's other
   * settings, so the user's value is looked up as the Platform would. Earlier versions read
   * neither.
   */
  private static void registerWithTestNgEngine(Map<String, String> properties) throws IOException {
    if (!canLoad("org.testng.ITestListener")) {
      return;
    }
    if (properties.containsKey(SUREFIRE_KEY)) {
      append(properties, SUREFIRE_KEY, properties.get(SUREFIRE_KEY), TESTNG);
      return;
    }
    Properties effective = new Properties();
    try (InputStream file = ClassLoader.getSystemResourceAsStream("junit-platform.properties")) {
      if (file != null) {
        effective.load(file);
      }
    }
    effective.setProperty(
        ENGINE_KEY, System.getProperty(ENGINE_KEY, effective.getProperty(ENGINE_KEY, "")));
    effective.load(new StringReader(properties.getOrDefault("configurationParameters", "")));
    append(
        properties,
        ENGINE_KEY,
        properties.getOrDefault(ENGINE_KEY, effective.getProperty(ENGINE_KEY)),
        TESTNG);
  }

  /** A framework that is too old to load our listener is left to Surefire's events. */
  private static void append(
      Map<String, String> properties, String key, @Nullable String users, String[] listeners) {
    String list = users == null ? "" : users.trim();
    for (String listener : listeners) {
      if (canLoad(listener)) {
        list = list.isEmpty() || list.endsWith(",") ? list + listener : list + "," + listener;
        properties.put(key, list);
      }
    }
  }

  private static boolean canLoad(String className) {
    try {
      Class.forName(className, false, FrameworkListeners.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException | LinkageError missing) {
      return false;
    }
  }
}
