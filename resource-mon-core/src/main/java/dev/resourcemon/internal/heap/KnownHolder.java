package dev.resourcemon.internal.heap;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What libraries are known to keep, and what to do about it. The names are the words of a column,
 * so they stay.
 */
public enum KnownHolder {
  MOCKITO(
      "org\\.mockito\\..*MockMaker\\.mocks",
      "Call Mockito.framework().clearInlineMocks() in the tear-down; Mockito keeps its mocks."),
  SPRING_CONTEXTS(
      "org\\.springframework\\.test\\.context\\.cache\\.DefaultContextCache\\.contextMap",
      "Let classes share Spring contexts, or lower spring.test.context.cache.maxSize from 32."),
  TESTNG_RESULTS(
      "org\\.testng\\.internal\\.TestResult\\.m_parameters",
      "Let the data provider give a key or a supplier; TestNG keeps each test's arguments."),
  TESTNG_INSTANCES(
      "org\\.testng\\.(?!TestNG\\.).*\\.(m_)?instances?"
          + "|org\\.testng\\.ClassMethodMap\\.(m_)?classMap",
      "Set the field to null in @AfterClass; TestNG keeps each test instance to the end."),
  APPENDER(
      "ch\\.qos\\.logback\\.core\\.read\\.ListAppender\\.list"
          + "|.*\\.(AppenderAttachableImpl\\.appenderList|AppenderControl\\.appender)"
          + "|org\\.apache\\.logging\\.log4j\\..*Configuration\\.appenders",
      "Detach the appender after the test that attached it; it keeps all that is logged."),
  SHUTDOWN_HOOKS(
      "java\\.lang\\.ApplicationShutdownHooks\\.hooks",
      "Call Runtime.removeShutdownHook when the hook's work is done."),
  THREAD_LOCAL(
      "java\\.lang\\.Thread\\.(inheritableT|t)hreadLocals",
      "Call the ThreadLocal's remove() on the thread that set it, or shut down that pool."),
  H2(
      "org\\.h2\\.engine\\.Engine\\.(DATABASES|databases)",
      "Run SHUTDOWN in each in-memory H2 database after its tests."),
  HSQLDB(
      "org\\.hsqldb\\.DatabaseManager\\.(memDatabaseMap|databaseIDMap)",
      "Run SHUTDOWN in each in-memory HSQLDB database after its tests."),
  DERBY(
      "org\\.apache\\.derby\\.impl\\.io\\.VFMemoryStorageFactory\\.DATABASES",
      "Connect to each in-memory Derby database with ;drop=true after its tests."),
  DELETE_ON_EXIT(
      "java\\.io\\.DeleteOnExitHook\\.files",
      "Delete the files yourself; File.deleteOnExit keeps each path until the JVM ends.");

  /** The words of the column for a holder that is not listed here, and for none. */
  public static final String OTHER = "other";

  public static final String NOTHING = "nothing";

  public final String remedy;

  @SuppressWarnings("ImmutableEnumChecker") // A pattern does not change.
  private final Pattern link;

  KnownHolder(String link, String remedy) {
    this.link = Pattern.compile(link);
    this.remedy = remedy;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static @Nullable KnownHolder ofWord(@Nullable String word) {
    for (KnownHolder each : values()) {
      if (each.word().equals(word)) {
        return each;
      }
    }
    return null;
  }

  static @Nullable KnownHolder of(Link link) {
    for (KnownHolder each : values()) {
      if (each.link.matcher(link.fullName()).matches()) {
        return each;
      }
    }
    return null;
  }

  /** TestNG reaches all that it keeps through its own listeners, which no test has added. */
  static boolean addsItsOwn(Link link) {
    return link.owner.startsWith("org.testng.");
  }

  /** The round of a class whose static fields lead to a known holder; null for any other. */
  static Roots.@Nullable Round roundOf(String owner) {
    switch (owner) {
      case "org.h2.engine.Engine":
      case "org.hsqldb.DatabaseManager":
      case "org.apache.derby.impl.io.VFMemoryStorageFactory":
      case "org.springframework.test.context.cache.DefaultCacheAwareContextLoaderDelegate":
        return Roots.Round.REGISTRIES;
      case "org.mockito.internal.util.MockUtil":
        return Roots.Round.MOCKS;
      default:
        return null;
    }
  }
}
