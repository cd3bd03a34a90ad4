package dev.resourcemon.internal.session;

import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.sampler.BuildWatch;
import dev.resourcemon.internal.sampler.Sampler;
import dev.resourcemon.internal.sampler.SamplerSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * The recording of one build. Modules are told apart by their {@code target/resource-mon} folder,
 * and may call from different threads. A delivery in progress holds up only other deliveries.
 */
public final class Session {
  private final SessionRows rows;
  private final Log log;
  private final ExitStatus exitStatus = new ExitStatus();
  private final SessionSender sender;
  private final byte[] startLine;
  private final Map<Path, ModuleSpools> modules =
      Collections.synchronizedMap(new LinkedHashMap<>());
  private final AtomicInteger executions = new AtomicInteger();
  private final Set<Sampler> samplers = ConcurrentHashMap.newKeySet();
  private final BuildWatch watch;
  private volatile Properties progress;

  public Session(SessionRows rows, LazyDelivery delivery, Consumer<Row> observer, Log log) {
    this(rows, delivery, observer, line -> {}, log);
  }

  /** The observer sees each row as it is delivered, and the copy gets its line of NDJSON. */
  public Session(
      SessionRows rows,
      LazyDelivery delivery,
      Consumer<Row> observer,
      Consumer<byte[]> copy,
      Log log) {
    this.rows = rows;
    this.log = log;
    watch = new BuildWatch(new MemoryWarning(log));
    sender = new SessionSender(rows, delivery, exitStatus, observer, copy, log);
    startLine = sender.startLine();
    progress = sender.progress();
  }

  public String id() {
    return rows.id();
  }

  public ExitStatus exitStatus() {
    return exitStatus;
  }

  /** Makes a folder for the spools of one execution. Its parent is this session's in the module. */
  public Execution addExecution(Path outputDirectory, String module, String name)
      throws IOException {
    return modules
        .computeIfAbsent(outputDirectory, ModuleSpools::new)
        .add(rows.id(), startLine, progress, executions.incrementAndGet(), module, name);
  }

  /** Starts to sample the execution's forks. */
  public Sampler startSampling(Execution execution, SamplerSettings settings) {
    settings.build = watch;
    Sampler sampler = new Sampler(execution.folder().toFile(), execution.toString(), settings, log);
    samplers.add(sampler);
    sampler.start();
    return sampler;
  }

  /** Names the tests that are running, and makes this an interrupted session. It must still end. */
  public void cancel() {
    exitStatus.cancelled();
    samplers.forEach(Sampler::cancel);
    samplers.forEach(Sampler::awaitCancelled);
  }

  /** Delivers what the module has recorded since the last call. */
  public void deliver(Path outputDirectory) {
    ModuleSpools module = modules.get(outputDirectory);
    if (module != null && module.hasUndelivered()) {
      deliver(module);
    }
  }

  private synchronized void deliver(ModuleSpools module) {
    while (module.hasUndelivered()) {
      Execution execution = module.nextToDeliver();
      if (!Files.isDirectory(execution.folder())) {
        log.warn(
            "the spools of "
                + execution
                + " were deleted during the build, so its tests have no rows. Keep other plugins and the tests out of "
                + module.outputDirectory());
        continue;
      }
      boolean safe = sender.send(execution);
      module.safe &= safe;
      progress = sender.progress();
      try {
        module.writeProgress(progress);
        if (safe) {
          execution.markDelivered();
        }
      } catch (IOException full) {
        // Only matters if this build is killed: the next would then send these rows again.
      }
    }
  }

  /** Gives the session's start and the module's rows again, delivered or not. */
  public Replay replay(Path outputDirectory, Consumer<Row> consumer) {
    Replay replay = new Replay();
    consumer.accept(rows.start());
    ModuleSpools module = modules.get(outputDirectory);
    for (Execution execution :
        module == null ? Collections.<Execution>emptyList() : module.executions()) {
      ExitStatus status = new ExitStatus();
      ExecutionRows reader = new ExecutionRows(rows, execution, status, new QuietLog());
      replay.lacksRows |=
          !reader.read(consumer) || reader.lacksRows() || !Files.isDirectory(execution.folder());
      replay.forkDied |= status.hasDeadFork();
    }
    return replay;
  }

  /** Delivers the module's rows and gives up its folder, which is about to be cleaned. */
  public void vacate(Path outputDirectory, boolean replayLater) {
    deliver(outputDirectory);
    ModuleSpools module = modules.get(outputDirectory);
    try {
      if (module != null) {
        module.vacate(replayLater);
      }
    } catch (IOException e) {
      log.warn(
          "cannot save the spools in "
              + outputDirectory
              + " from clean ("
              + e
              + "), so check cannot judge them, and rows that were not delivered are lost. Check that the temp folder is writable.");
    }
  }

  /** Delivers what is left, then {@code session_end}. Keeps the folders of what is not safe. */
  public synchronized void end(boolean buildFailed) {
    List<ModuleSpools> all = new ArrayList<>(modules.values());
    try {
      // In case the end of a mojo was missed: no thread of ours may outlive the build.
      samplers.forEach(sampler -> sampler.stop(""));
      for (ModuleSpools module : all) {
        deliver(module);
      }
      sender.setExitStatus(exitStatus.code(buildFailed));
      boolean ended = sender.sendEnd(System.currentTimeMillis());
      for (ModuleSpools module : all) {
        if (ended && module.safe) {
          module.delete();
        } else {
          keep(module);
        }
      }
    } finally {
      all.forEach(ModuleSpools::release);
    }
  }

  private void keep(ModuleSpools module) {
    try {
      Path folder = module.keep(sender.progress());
      if (folder != null) {
        log.warn(
            "the spools stay in "
                + folder
                + ", and the next build with a destination delivers them.");
      }
    } catch (IOException e) {
      log.warn(
          "cannot write to "
              + module.outputDirectory()
              + " ("
              + e
              + "). The next build with a destination delivers the spools that are there, as those of an interrupted build.");
    }
  }
}
