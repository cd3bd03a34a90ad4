package dev.resourcemon.internal.maven.options;

import dev.resourcemon.internal.catalog.IgnoreRules;
import dev.resourcemon.internal.catalog.LeakKind;
import dev.resourcemon.internal.catalog.Wildcards;
import java.util.HashSet;
import java.util.Set;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** Gathers the names that are no leak: from the options, and from the budgets of every module. */
public final class IgnoreOptions {
  private IgnoreOptions() {}

  /** Those that hold for all tests. */
  public static IgnoreRules of(Options options) {
    IgnoreRules rules = new IgnoreRules();
    for (String kind : LeakKind.ignoreKeys()) {
      String names = options.text("resourceMon." + kind);
      if (names != null) {
        rules.add(kind, new Wildcards("*"), new Wildcards(names));
      }
    }
    return rules;
  }

  /** For the summary and the report. What is wrong with a budget is for check to say. */
  public static IgnoreRules withBudgets(MavenSession session, Options options) {
    IgnoreRules rules = of(options);
    Set<String> seen = new HashSet<>();
    for (MavenProject project : session.getProjects()) {
      Plugin plugin = project.getPlugin(Options.PLUGIN_KEY);
      if (plugin != null) {
        addBudgets(plugin.getConfiguration(), seen, rules);
        for (PluginExecution execution : plugin.getExecutions()) {
          addBudgets(execution.getConfiguration(), seen, rules);
        }
      }
    }
    return rules;
  }

  private static void addBudgets(
      @Nullable Object configuration, Set<String> seen, IgnoreRules rules) {
    Xpp3Dom budgets = configuration == null ? null : ((Xpp3Dom) configuration).getChild("budgets");
    for (Xpp3Dom budget : budgets == null ? new Xpp3Dom[0] : budgets.getChildren()) {
      String tests = text(budget, "tests", "*");
      for (String kind : LeakKind.ignoreKeys()) {
        String names = text(budget, kind, "");
        if (seen.add(kind + tests + '\n' + names)) {
          rules.add(kind, new Wildcards(tests), new Wildcards(names));
        }
      }
    }
  }

  private static String text(Xpp3Dom parent, String element, String otherwise) {
    Xpp3Dom child = parent.getChild(element);
    return child == null || child.getValue() == null ? otherwise : child.getValue();
  }
}
