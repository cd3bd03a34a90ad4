package dev.resourcemon.internal.maven.extension;

import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.maven.destination.Destinations;
import dev.resourcemon.internal.maven.options.Options;
import dev.resourcemon.internal.maven.surefire.ModuleRecording;
import dev.resourcemon.internal.probe.os.Cgroup;
import java.io.File;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** The modules that a build records, and whose options hold for the whole build. */
final class ActiveModules {
  /** By their POM, since Maven clones projects for forked lifecycles. */
  private final Map<File, ModuleRecording> modules = new LinkedHashMap<>();

  private final Log log;
  private @Nullable Options firstEnabled;
  private @Nullable Options chosen;

  ActiveModules(MavenSession maven, Activation activation, Log log) {
    this.log = log;
    Cgroup limits = null;
    for (MavenProject project : maven.getProjects()) {
      boolean enabled = activation.isEnabled(project);
      boolean active = enabled && activation.isActive(project);
      activation.prepareModel(project);
      Options own = new Options(maven, project, log);
      if (enabled && firstEnabled == null) {
        firstEnabled = own;
      }
      if (active) {
        limits = limits == null ? Cgroup.read(Paths.get("/")) : limits;
        modules.put(project.getFile(), new ModuleRecording(project, own, limits, log));
        choose(own);
      }
    }
  }

  private void choose(Options candidate) {
    if (chosen == null || !Destinations.isConfigured(chosen)) {
      chosen = candidate;
      return;
    }
    Path first = chosen.path(Destinations.FILE);
    Path other = candidate.path(Destinations.FILE);
    if (first != null && other != null && !other.equals(first)) {
      log.warn(
          "tinybird.file differs between modules, but a build writes one file. Using "
              + first
              + ".");
    }
  }

  /** Those of the first module with a destination, else of one that is enabled; null if none is. */
  @Nullable Options options() {
    return chosen != null ? chosen : firstEnabled;
  }

  /** Null if the module is not recorded. */
  @Nullable ModuleRecording get(MavenProject project) {
    return modules.get(project.getFile());
  }

  Collection<ModuleRecording> all() {
    return modules.values();
  }
}
