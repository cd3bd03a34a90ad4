package dev.resourcemon.internal.maven.extension;

import dev.resourcemon.internal.delivery.undelivered.CleanBackup;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.gate.Verdict;
import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.maven.options.Modules;
import dev.resourcemon.internal.maven.options.Options;
import dev.resourcemon.internal.maven.surefire.ModuleRecording;
import dev.resourcemon.internal.maven.surefire.SurefireMojo;
import dev.resourcemon.internal.session.Replay;
import dev.resourcemon.internal.session.Session;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.apache.maven.settings.crypto.SettingsDecrypter;
import org.jspecify.annotations.Nullable;

/**
 * The one place where Maven's events and our mojos reach the recording of a build. It lives in the
 * Maven session's data, and hands each event to the part whose job it is.
 */
public final class BuildRecording {
  private static final String KEY = "dev.resourcemon.recording";

  private final MavenSession maven;
  private final Activation activation;
  private final Log log;
  private final ActiveModules modules;

  /** Null if no module is enabled. */
  private final @Nullable CleanGuard cleanGuard;

  /** Null if no module is active. */
  private final @Nullable BuildSession session;

  private volatile boolean testsSkipped;
  private boolean ended;

  /** The mojo that each module is running. */
  private final Map<ModuleRecording, SurefireMojo> mojos = new ConcurrentHashMap<>();

  private final Cancellation cancellation;
  private final Verdicts verdicts = new Verdicts();

  private BuildRecording(
      MavenSession maven, Activation activation, SettingsDecrypter decrypter, Log log) {
    this.maven = maven;
    this.activation = activation;
    this.log = log;
    cancellation = new Cancellation(this::end, log);
    modules = new ActiveModules(maven, activation, log);
    Options options = modules.options();
    CleanBackup backup = new CleanBackup();
    cleanGuard = options == null ? null : new CleanGuard(maven, options, backup, log);
    session =
        options == null || modules.all().isEmpty()
            ? null
            : new BuildSession(
                maven,
                modules,
                options,
                new BuildDelivery(maven, options, decrypter, backup, log),
                log);
  }

  /** The extension may be loaded twice, from the POM and from .mvn. The first one records. */
  static void begin(
      MavenSession maven, Activation activation, SettingsDecrypter decrypter, Log log) {
    Map<String, Object> data = maven.getRequest().getData();
    if (!data.containsKey(KEY)) {
      data.put(KEY, new BuildRecording(maven, activation, decrypter, log));
    }
  }

  /** Null if the extension is not loaded. */
  public static @Nullable BuildRecording of(MavenSession maven) {
    Object recording = maven.getRequest().getData().get(KEY);
    return recording instanceof BuildRecording ? (BuildRecording) recording : null;
  }

  public Log log() {
    return log;
  }

  public String sessionId() {
    return session == null ? "" : session.id();
  }

  public boolean hasExtension(MavenProject project) {
    return activation.hasExtension(project);
  }

  public boolean isActive(MavenProject project) {
    return modules.get(project) != null;
  }

  void beforeTests(MavenProject project, SurefireMojo mojo) {
    ModuleRecording module = modules.get(project);
    if (mojo.isSkipped()) {
      testsSkipped = true;
    } else if (module != null && session != null && !cancellation.hasBegun()) {
      cancellation.arm();
      mojos.put(module, mojo);
      module.beforeTests(session.start(module), mojo);
    }
  }

  void afterTests(MavenProject project, List<Throwable> failures) {
    ModuleRecording module = modules.get(project);
    Session current = started();
    SurefireMojo mojo = module == null ? null : mojos.remove(module);
    // The spools of a cancelled build may be gone, which would look like tests that left none.
    if (module != null && current != null && mojo != null && !cancellation.hasBegun()) {
      mojo.failedWith(failures);
      module.afterTests(current.exitStatus());
    }
  }

  void beforeClean(CleanRun clean) {
    Session current = started();
    for (ModuleRecording module : modules.all()) {
      Path output = Modules.outputDirectory(module.project());
      if (current != null && clean.reaches(output) && !module.isRunningTests()) {
        current.vacate(output, activation.isChecked(module.project()));
      }
    }
    if (session != null) {
      session.beforeClean(clean);
    }
    if (cleanGuard != null) {
      cleanGuard.before(clean, sessionId());
    }
  }

  void afterClean(CleanRun clean) {
    if (cleanGuard != null) {
      cleanGuard.after(clean);
    }
  }

  public void beforeResend() {
    if (cleanGuard != null) {
      cleanGuard.beforeResend();
    }
  }

  public void deliver(MavenProject project) {
    Session current = started();
    if (current != null) {
      current.deliver(Modules.outputDirectory(project));
    }
  }

  /** Gives the module's test rows of this build so far. */
  public Replay replay(MavenProject project, Consumer<Row> rows) {
    Session current = started();
    return current == null ? new Replay() : current.replay(Modules.outputDirectory(project), rows);
  }

  public void addVerdict(Verdict verdict) {
    verdicts.add(verdict);
  }

  /** Why tests of the module ran in this build without being recorded, or null if none did. */
  public @Nullable String whyUnrecorded(MavenProject project) {
    ModuleRecording module = modules.get(project);
    return module == null ? null : module.whyUnrecorded();
  }

  /** A cancelled build calls it from a second thread, while the build's own goes on. */
  void end() {
    try {
      if (session != null && cancellation.hasBegun()) {
        session.cancel(Cancellation.DELIVERY_MILLIS);
      }
      endOnce();
    } finally {
      cancellation.disarm();
    }
  }

  private synchronized void endOnce() {
    if (ended) {
      return;
    }
    ended = true;
    // Maven tells no listener of a mojo that fails in the ordinary way, as Surefire does.
    for (ModuleRecording module : new ArrayList<>(mojos.keySet())) {
      FaultBarrier.run(log, () -> afterTests(module.project(), maven.getResult().getExceptions()));
    }
    try {
      if (session != null) {
        session.end(
            !testsSkipped && activation.meantToTest(Objects.requireNonNull(modules.options())));
      }
    } finally {
      if (cleanGuard != null) {
        cleanGuard.end();
      }
    }
    if (session != null) {
      session.publishReport(verdicts.list(maven, activation));
    }
  }

  private @Nullable Session started() {
    return session == null ? null : session.ifStarted();
  }
}
