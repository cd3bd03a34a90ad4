package dev.resourcemon.internal.maven.destination;

import dev.resourcemon.internal.delivery.file.RowsFile;
import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.maven.options.MavenLog;
import dev.resourcemon.internal.maven.options.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.model.Plugin;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** Decides how a build's rows get into {@code target/resource-mon/rows.ndjson}. */
public final class OwnRows {
  private OwnRows() {}

  /**
   * Where an option names that very file, it is the user's history, and is appended to. Null if it
   * is the destination, which does that itself.
   */
  public static @Nullable RowsFile open(Options options, String sessionId, Log log) {
    Path folder = options.outputDirectory();
    Path file = folder.resolve(RowsFile.NAME);
    boolean named = isSame(options.path(Destinations.FILE), file);
    if (named && !Destinations.namesToken(options)) {
      return null;
    }
    return new RowsFile(folder, sessionId, named || isBaseline(options, file), log);
  }

  private static boolean isBaseline(Options options, Path file) {
    // The check goal says what is wrong with a value.
    Log quiet = new MavenLog(line -> {}, line -> {});
    for (MavenProject project : options.session().getProjects()) {
      List<String> executions = new ArrayList<>();
      executions.add("default-cli");
      Plugin plugin = project.getPlugin(Options.PLUGIN_KEY);
      if (plugin != null) {
        plugin.getExecutions().forEach(execution -> executions.add(execution.getId()));
      }
      for (String execution : executions) {
        Options own = new Options(options.session(), project, execution, quiet);
        if (isSame(own.path("resourceMon.baseline"), file)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isSame(@Nullable Path named, Path file) {
    try {
      return named != null && Files.isSameFile(named, file.normalize());
    } catch (IOException missing) {
      return false;
    }
  }
}
