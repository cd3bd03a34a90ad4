package dev.resourcemon.internal.maven.surefire;

import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.maven.options.Modules;
import dev.resourcemon.internal.maven.options.Options;
import dev.resourcemon.internal.probe.os.Cgroup;
import dev.resourcemon.internal.probe.os.ProbeSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Properties;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** Decides which probe a module's forks use, what it looks at, and whether they are profiled. */
final class ProbeChoice {
  private final MavenProject project;
  private final Options options;
  private final Cgroup limits;
  private final Log log;
  private final @Nullable ProfilerOptions profiling;

  ProbeChoice(
      MavenProject project,
      Options options,
      Cgroup limits,
      @Nullable ProfilerOptions profiling,
      Log log) {
    this.profiling = profiling;
    this.project = project;
    this.options = options;
    this.limits = limits;
    this.log = log;
  }

  /** Adds the choice to the fork's settings, and returns the JVM options that it needs. */
  String addTo(Properties settings, AgentFiles files, JvmOptions own, JavaRuntime java)
      throws IOException {
    boolean portable =
        options.choice("resourceMon.probe", Arrays.asList("auto", "oshi")).equals("oshi")
            || !System.getProperty("os.name", "").startsWith("Linux");
    boolean restricted = portable && own.restrictsNativeCode(java.version);
    boolean refused = restricted && own.mentionsNativeCode();
    if (refused) {
      log.warn(
          "the OSHI probe is not used, because the fork's options restrict native code, so some CPU and memory columns are absent. To have them, add --enable-native-access=ALL-UNNAMED to Surefire's argLine.");
    }
    Path usage = limits.memoryUsageFile();
    new ProbeSettings(
            diskPath().toFile(),
            usage == null ? null : usage.toFile(),
            portable ? files.oshi(!refused) : null)
        .addTo(settings);
    settings.setProperty("heapDump", Boolean.toString(options.flag("resourceMon.heapDump", true)));
    settings.setProperty(
        "displayNames", Boolean.toString(options.flag("resourceMon.displayNames", true)));
    CollectChoice.of(project, options, profiling != null).addTo(settings);
    return (restricted && !refused ? " --enable-native-access=ALL-UNNAMED" : "")
        + (profiling == null ? "" : profiling.addTo(settings, files, own, java));
  }

  Path diskPath() {
    Path standard = Modules.buildDirectory(project);
    Path chosen = options.path("resourceMon.diskPath");
    if (chosen != null && Files.exists(chosen)) {
      return chosen;
    }
    if (chosen != null) {
      options.refuse(
          "resourceMon.diskPath",
          chosen.toString(),
          "a path that exists",
          "the module's build directory");
    }
    while (!Files.exists(standard) && standard.getParent() != null) {
      standard = standard.getParent();
    }
    return standard;
  }
}
