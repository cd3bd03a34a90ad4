package dev.resourcemon.internal.fork.agent;

import dev.resourcemon.internal.recorder.SpringWatcher;
import dev.resourcemon.internal.recorder.Watcher;
import dev.resourcemon.internal.spool.SpoolWriter;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/**
 * Tells the {@link SpringWatcher} when Spring builds or dirties a context, since the cache keeps no
 * record of when that began and ended. The class is patched when the tests load it.
 */
public final class SpringHooks implements ClassFileTransformer {
  private static final String PACKAGE = "org/springframework/test/";
  private static final String DELEGATE =
      PACKAGE + "context/cache/DefaultCacheAwareContextLoaderDelegate";
  private static final String KEY = "(L" + PACKAGE + "context/MergedContextConfiguration;";
  private static final String LOAD = KEY + ")Lorg/springframework/context/ApplicationContext;";
  private static final String CLOSE =
      KEY + "L" + PACKAGE + "annotation/DirtiesContext$HierarchyMode;)V";

  private static volatile @Nullable SpringWatcher watcher;

  private final Instrumentation instrumentation;

  private SpringHooks(Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
  }

  /** Only for a fork that has Spring: a transformer adds to the cost of each class that loads. */
  public static Watcher install(Instrumentation instrumentation, SpoolWriter spool) {
    SpringWatcher made = new SpringWatcher(spool, new FieldOpener(instrumentation));
    watcher = made;
    // Loads the class now. In a hook, a full heap would make that throw into Spring.
    SpringWatcher.Call.values();
    instrumentation.addTransformer(new SpringHooks(instrumentation));
    return made;
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (!DELEGATE.equals(name) || redefined != null || !seesUs(loader)) {
      return null;
    }
    instrumentation.removeTransformer(this);
    ClassPatch patch = new ClassPatch(bytes);
    boolean patched =
        patch.enclose("loadContextInternal", LOAD, SpringHooks.class, "loading", "loaded")
            && patch.enclose("closeContext", CLOSE, SpringHooks.class, "closing", "closed");
    return patched ? patch.toBytes() : null;
  }

  /** A loader that does not would make the patched methods throw. */
  private static boolean seesUs(@Nullable ClassLoader loader) {
    try {
      return Class.forName(SpringHooks.class.getName(), false, loader) == SpringHooks.class;
    } catch (ClassNotFoundException | LinkageError isolated) {
      return false;
    }
  }

  public static void loading(Object delegate, Object key) {
    tell(SpringWatcher.Call.LOADING, delegate, key);
  }

  public static void loaded(@Nullable Object outcome, Object delegate, Object key) {
    tell(SpringWatcher.Call.LOADED, delegate, outcome);
  }

  public static void closing(Object delegate, Object key) {
    tell(SpringWatcher.Call.CLOSING, delegate, key);
  }

  public static void closed(@Nullable Object outcome, Object delegate, Object key) {
    tell(SpringWatcher.Call.CLOSED, delegate, key);
  }

  private static void tell(SpringWatcher.Call call, Object delegate, @Nullable Object subject) {
    SpringWatcher told = watcher;
    if (told != null) {
      told.hear(call, delegate, subject);
    }
  }
}
