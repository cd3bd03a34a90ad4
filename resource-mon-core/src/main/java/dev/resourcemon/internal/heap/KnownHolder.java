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
      "Mockito keeps inline mocks and their calls: call Mockito.framework().clearInlineMocks() after each class."),
  SPRING_CONTEXTS(
      "org\\.springframework\\.test\\.context\\.cache\\.DefaultContextCache\\.contextMap",
      "Spring caches up to 32 contexts: let classes share one, or lower spring.test.context.cache.maxSize."),
  TESTNG_RESULTS(
      "org\\.testng\\.internal\\.TestResult\\.m_parameters",
      "TestNG keeps the arguments of each test: let the data provider give a key or a supplier, not the data."),
  TESTNG_INSTANCES(
      "org\\.testng\\..*\\.(m_)?instances?",
      "TestNG keeps each test instance to the end: set the field to null in @AfterClass."),
  APPENDER(
      "ch\\.qos\\.logback\\.core\\.read\\.ListAppender\\.list"
          + "|.*\\.(AppenderAttachableImpl\\.appenderList|AppenderControl\\.appender)",
      "An appender keeps what is logged: detach it after the test that attached it."),
  SHUTDOWN_HOOKS(
      "java\\.lang\\.ApplicationShutdownHooks\\.hooks",
      "A shutdown hook keeps all that it refers to: call Runtime.removeShutdownHook when its work is done."),
  THREAD_LOCAL(
      "java\\.lang\\.Thread\\.(inheritableT|t)hreadLocals",
      "A ThreadLocal's value lives as long as its thread: call remove() on that thread, or shut down its pool."),
  H2(
      "org\\.h2\\.engine\\.Engine\\.(DATABASES|databases)",
      "In-memory H2 databases are still open: run SHUTDOWN in each after its tests."),
  HSQLDB(
      "org\\.hsqldb\\.DatabaseManager\\.(memDatabaseMap|databaseIDMap)",
      "In-memory HSQLDB databases are still open: run SHUTDOWN in each after its tests."),
  DERBY(
      "org\\.apache\\.derby\\.impl\\.io\\.VFMemoryStorageFactory\\.DATABASES",
      "In-memory Derby databases stay until they are dropped: connect with ;drop=true after their tests."),
  DELETE_ON_EXIT(
      "java\\.io\\.DeleteOnExitHook\\.files",
      "File.deleteOnExit keeps each path until the JVM ends: delete the files yourself, or use a temp folder.");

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
