package dev.resourcemon.internal.maven.surefire;

import dev.resourcemon.internal.maven.options.Options;
import dev.resourcemon.internal.recorder.CollectMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** Decides when a module's forks collect. A gate must never pass for lack of a reading. */
final class CollectChoice {
  private static final List<String> BUDGET_KEYS =
      Arrays.asList("keptHeap", "keptMetaspace", "keptOffHeap", "forkKeptHeap");

  private CollectChoice() {}

  static CollectMode of(MavenProject project, Options options, boolean profiled) {
    String word = options.choice("resourceMon.collect", Arrays.asList("auto", "always", "off"));
    CollectMode mode = CollectMode.valueOf(word.toUpperCase(Locale.ROOT));
    boolean needed = profiled || comparesLeaks(options.text("resourceMon.compare"));
    for (Object configuration : configurations(project)) {
      needed |= judgesKeptMemory((Xpp3Dom) configuration);
    }
    return mode == CollectMode.AUTO && needed ? CollectMode.ALWAYS : mode;
  }

  private static List<Object> configurations(MavenProject project) {
    List<Object> all = new ArrayList<>();
    Plugin plugin = project.getPlugin(Options.PLUGIN_KEY);
    if (plugin == null && project.getPluginManagement() != null) {
      plugin = project.getPluginManagement().getPluginsAsMap().get(Options.PLUGIN_KEY);
    }
    if (plugin != null) {
      all.add(plugin.getConfiguration());
      for (PluginExecution execution : plugin.getExecutions()) {
        all.add(execution.getConfiguration());
      }
    }
    all.removeIf(configuration -> configuration == null);
    return all;
  }

  /** Mistakes in the configuration are left for {@code check} to name. */
  static boolean judgesKeptMemory(Xpp3Dom configuration) {
    Xpp3Dom compare = configuration.getChild("compare");
    boolean judges = compare != null && comparesLeaks(compare.getValue());
    for (Xpp3Dom budgets : configuration.getChildren("budgets")) {
      for (Xpp3Dom budget : budgets.getChildren()) {
        for (Xpp3Dom limit : budget.getChildren()) {
          judges |=
              BUDGET_KEYS.contains(limit.getName())
                  && !String.valueOf(limit.getValue()).trim().equalsIgnoreCase("none");
        }
      }
    }
    return judges;
  }

  private static boolean comparesLeaks(@Nullable String compare) {
    return compare != null
        && Arrays.asList(compare.trim().toLowerCase(Locale.ROOT).split("\\s*,\\s*"))
            .contains("leaks");
  }
}
