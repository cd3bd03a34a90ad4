package dev.resourcemon.internal.fork.agent;

import dev.resourcemon.internal.probe.jvm.VirtualThreads;
import dev.resourcemon.internal.probe.os.ProbeSettings;
import dev.resourcemon.internal.probe.os.SystemProbe;
import dev.resourcemon.internal.probe.os.SystemState;
import dev.resourcemon.internal.recorder.TestMeter;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.Objects;
import java.util.Properties;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/** The entry point of {@code -javaagent}. Its argument is the path of the fork's settings. */
public final class Agent implements ClassFileTransformer {
  private static final String SUREFIRE = "org.apache.maven.surefire.";
  private static final String STARTUP = "org/apache/maven/surefire/booter/StartupConfiguration";
  private static final String LISTENER = "org/apache/maven/surefire/api/booter/ForkingRunListener";
  private static final String LEGACY_LISTENER =
      "org/apache/maven/surefire/booter/ForkingRunListener";
  private static final String PROVIDERS = "dev.resourcemon.internal.fork.";

  private static @Nullable Agent installed;

  private final Instrumentation instrumentation;
  private final Properties settings = new Properties();
  private final SystemState firstSnapshot = new SystemState();
  private final long firstSnapshotNanos = System.nanoTime();
  private String chosenProvider = "";
  private @Nullable String replacement;
  private volatile boolean listenerPatched;

  private Agent(Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
  }

  public static void premain(String settingsPath, Instrumentation instrumentation) {
    // The option comes twice if a build that is started by a test is handed this JVM's options.
    if (installed != null) {
      return;
    }
    try (InputStream in = new FileInputStream(settingsPath)) {
      Agent agent = new Agent(instrumentation);
      agent.settings.load(in);
      agent.readCpuEarly();
      ShutdownPatch.install(instrumentation);
      CleanerPatch.install(instrumentation);
      VirtualThreads.INSTANCE.allow(instrumentation);
      installed = agent;
      agent.patchSurefire();
    } catch (Throwable unwatched) {
      // The tests run as they would without us. Maven notices that there is no spool, and warns.
      installed = null;
    }
  }

  /** Loading the classes patches them. While a transformer is there, every class loads slower. */
  private void patchSurefire() {
    instrumentation.addTransformer(this);
    try {
      if (exists(LISTENER) || exists(LEGACY_LISTENER)) {
        exists(STARTUP);
      }
    } finally {
      instrumentation.removeTransformer(this);
    }
  }

  /** The first test's {@code cpu_before} needs a reading that is 100 ms old. */
  private void readCpuEarly() {
    ProbeSettings probes = ProbeSettings.from(settings);
    if (!probes.usesOshi()) {
      try (SystemProbe probe = probes.openProbe()) {
        probe.readCpu(firstSnapshot);
      }
    }
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    // The JVM ignores an exception from here, and loads the class unchanged.
    if (loader != Agent.class.getClassLoader()) {
      return null;
    }
    if (LISTENER.equals(name) || LEGACY_LISTENER.equals(name)) {
      byte[] patched = RunListenerHooks.patch(bytes);
      listenerPatched = true;
      return patched;
    }
    if (!STARTUP.equals(name) || !listenerPatched) {
      return null;
    }
    ClassPatch patch = new ClassPatch(bytes);
    // Surefire 2.12.4 has only the second getter.
    if (patch.filter("getActualClassName", Agent.class, "choose")
        || patch.filter("getProviderClassName", Agent.class, "choose")) {
      return patch.toBytes();
    }
    return null;
  }

  /** Called by the patched getter with Surefire's choice. Returns the class to start instead. */
  public static String choose(String provider) {
    Agent agent = installed;
    if (agent == null) {
      return provider;
    }
    if (agent.replacement == null) {
      agent.chosenProvider = provider;
      agent.replacement = agent.prepareProvider();
    }
    return agent.replacement;
  }

  private String prepareProvider() {
    try {
      boolean modern = exists(SUREFIRE + "api.provider.SurefireProvider");
      ExitHook.INSTANCE.open(new File(settings.getProperty("spools")));
      return BooterClasses.define(
          PROVIDERS + (modern ? "RecordingProvider" : "LegacyRecordingProvider"),
          Class.forName(STARTUP.replace('/', '.')));
    } catch (Throwable unwatched) {
      // Maven notices that there is no spool, and warns.
      return chosenProvider;
    }
  }

  private static boolean exists(String className) {
    try {
      Class.forName(className.replace('/', '.'), false, Agent.class.getClassLoader());
      return true;
    } catch (Throwable missing) {
      return false;
    }
  }

  /** Only for the providers, which are never started without an agent. */
  public static Agent get() {
    return Objects.requireNonNull(installed);
  }

  public String chosenProvider() {
    return chosenProvider;
  }

  public Instrumentation instrumentation() {
    return instrumentation;
  }

  public Properties settings() {
    return settings;
  }

  public void shareFirstSnapshot(TestMeter meter) {
    meter.remember(firstSnapshotNanos, firstSnapshot);
  }

  public void addToClassPath(String jar) throws IOException {
    try (JarFile file = new JarFile(jar)) {
      instrumentation.appendToSystemClassLoaderSearch(file);
    }
  }
}
