package dev.resourcemon.internal.fork;

import dev.resourcemon.internal.fork.agent.Agent;
import dev.resourcemon.internal.fork.agent.RunListenerHooks;
import dev.resourcemon.internal.fork.agent.SpringHooks;
import dev.resourcemon.internal.fork.framework.ListenerState;
import dev.resourcemon.internal.probe.jvm.Beans;
import dev.resourcemon.internal.probe.os.ProbeSettings;
import dev.resourcemon.internal.probe.os.ProcessId;
import dev.resourcemon.internal.probe.os.SystemProbe;
import dev.resourcemon.internal.recorder.CheckpointMeter;
import dev.resourcemon.internal.recorder.CollectMode;
import dev.resourcemon.internal.recorder.HeapDumper;
import dev.resourcemon.internal.recorder.OtherFilesWatcher;
import dev.resourcemon.internal.recorder.Profiler;
import dev.resourcemon.internal.recorder.Recorder;
import dev.resourcemon.internal.recorder.Reruns;
import dev.resourcemon.internal.recorder.ShortageWatcher;
import dev.resourcemon.internal.recorder.TestMeter;
import dev.resourcemon.internal.recorder.Watcher;
import dev.resourcemon.internal.spool.Leak;
import dev.resourcemon.internal.spool.Note;
import dev.resourcemon.internal.spool.Observation;
import dev.resourcemon.internal.spool.SpoolWriter;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Sets up the recording, and builds the chosen provider around it. The same for every Surefire. */
public final class ForkRecording {
  private @Nullable Recorder recorder;
  private @Nullable Profiler profiler;

  /** If recording cannot start, the provider runs as it would without us. */
  public Object createProvider(Class<?> parametersType, Object parameters) throws Throwable {
    Agent agent = Agent.get();
    try {
      start(agent, parameters);
    } catch (Throwable unwatched) {
      // Maven warns when tests have run and there is no spool.
    }
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    try {
      return loader
          .loadClass(agent.chosenProvider())
          .getConstructor(parametersType)
          .newInstance(parameters);
    } catch (InvocationTargetException e) {
      throw e.getCause() == null ? e : e.getCause();
    }
  }

  public void finish() {
    try {
      if (recorder != null) {
        recorder.finish();
      }
    } catch (Throwable ignored) {
      // Nothing of ours may change the result of the run.
    }
    finishProfile();
  }

  public void fail(Throwable failure) {
    try {
      if (recorder != null) {
        recorder.fail(failure);
      }
    } catch (Throwable ignored) {
      // The provider's own failure is the one that Surefire must see.
    }
    finishProfile();
  }

  private void finishProfile() {
    if (profiler != null) {
      profiler.finish();
    }
  }

  private void start(Agent agent, Object parameters) throws Exception {
    Properties settings = agent.settings();
    ProbeSettings probes = ProbeSettings.from(settings);
    SystemProbe probe = probes.openProbe();
    TestMeter meter = new TestMeter(probe, probes.disk(), new Beans());
    agent.shareFirstSnapshot(meter);
    File file = newSpool(new File(settings.getProperty("spools")));
    SpoolWriter spool = new SpoolWriter(file, System.getProperty("java.version"));
    if ("false".equals(settings.getProperty("displayNames"))) {
      spool.leaveOutDisplayNames();
    }
    String fault = probe.fault();
    if (fault != null) {
      spool.note(Note.PROBE_FAULT, fault);
    }
    String forking = settings.getProperty("forking", "");
    if (!forking.isEmpty()) {
      spool.observe(
          Observation.FORKING, Leak.NO_TEST, new long[0], Collections.singletonList(forking));
    }
    Reruns reruns = new Reruns(rerunCount(parameters) > 0);
    String recordings = settings.getProperty("profile");
    if (recordings != null) {
      startProfile(new File(recordings), file);
    }
    Recorder started =
        new Recorder(
            meter,
            new CheckpointMeter(meter, probes, CollectMode.from(settings)),
            spool,
            reruns,
            profiler,
            watchers(settings, probe, file, spool));
    recorder = started;
    ListenerState fork =
        ListenerState.begin(started, ListenerState.Provider.of(agent.chosenProvider()));
    RunListenerHooks.connect(new SurefireEvents(fork, reruns));
    FrameworkListeners.register(
        agent, fork.provider(), Getters.ask(parameters, "getProviderProperties"));
  }

  /** The dump comes first, while the heap is as it was, and the look at what others wrote last. */
  private static List<Watcher> watchers(
      Properties settings, SystemProbe probe, File file, SpoolWriter spool) {
    List<Watcher> watchers = new ArrayList<>();
    if (hasJar("spring-test")) {
      watchers.add(SpringHooks.install(Agent.get().instrumentation(), spool));
    }
    if (Boolean.parseBoolean(settings.getProperty("heapDump"))) {
      watchers.add(new HeapDumper(file));
    }
    watchers.add(new ShortageWatcher(spool));
    watchers.add(new OtherFilesWatcher(settings, probe, spool));
    return watchers;
  }

  /** By name, since a search for a class would open every jar. */
  private static boolean hasJar(String name) {
    return System.getProperty("surefire.test.class.path", "").contains(name)
        || System.getProperty("java.class.path", "").contains(name)
        || System.getProperty("jdk.module.path", "").contains(name);
  }

  private void startProfile(File folder, File spool) throws ReflectiveOperationException {
    profiler =
        Class.forName("dev.resourcemon.internal.fork.profile.FlightProfiler")
            .asSubclass(Profiler.class)
            .getConstructor(File.class, String.class)
            .newInstance(folder, spool.getName().replace(".spool", ""));
  }

  /** The name is the fork's id: the process id, and its start time since process ids recur. */
  private static File newSpool(File folder) throws IOException {
    long process = ProcessId.current();
    for (long millis = System.currentTimeMillis(); ; millis++) {
      File spool =
          new File(folder, process + "-" + Long.toString(millis, Character.MAX_RADIX) + ".spool");
      if (spool.createNewFile()) {
        return spool;
      }
    }
  }

  private static int rerunCount(Object parameters) {
    Object count =
        Getters.ask(Getters.ask(parameters, "getTestRequest"), "getRerunFailingTestsCount");
    return count instanceof Integer ? (Integer) count : 0;
  }
}
