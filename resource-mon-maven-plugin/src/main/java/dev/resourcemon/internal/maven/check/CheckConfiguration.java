package dev.resourcemon.internal.maven.check;

import dev.resourcemon.internal.catalog.InvalidRuleException;
import dev.resourcemon.internal.gate.Budget;
import dev.resourcemon.internal.maven.options.Options;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.configuration.PlexusConfiguration;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** Reads the XML of {@code check} strictly, since a misspelt rule would never fail a build. */
public final class CheckConfiguration {
  private CheckConfiguration() {}

  public static List<Budget> budgets(@Nullable PlexusConfiguration xml)
      throws InvalidRuleException {
    List<Budget> budgets = new ArrayList<>();
    if (xml == null) {
      return budgets;
    }
    if (!xml.getValue("").trim().isEmpty()) {
      throw new InvalidRuleException("<budgets> holds text, but takes only <budget> elements.");
    }
    for (PlexusConfiguration budget : xml.getChildren()) {
      if (!budget.getName().equals("budget")) {
        throw new InvalidRuleException(
            "<" + budget.getName() + "> in <budgets> is unknown. It takes only <budget> elements.");
      }
      String name = "budget " + (budgets.size() + 1);
      budgets.add(new Budget(name, elements(name, budget)));
    }
    return budgets;
  }

  private static Map<String, String> elements(String name, PlexusConfiguration budget)
      throws InvalidRuleException {
    for (String attribute : budget.getAttributeNames()) {
      if (!attribute.startsWith("combine.")) {
        throw new InvalidRuleException(
            name + " has the attribute " + attribute + ", but takes only elements.");
      }
    }
    Map<String, String> elements = new LinkedHashMap<>();
    for (PlexusConfiguration element : budget.getChildren()) {
      String subject = "<" + element.getName() + "> in " + name;
      if (element.getChildCount() > 0) {
        throw new InvalidRuleException(
            subject + " holds elements. Write text, with commas between patterns.");
      }
      if (elements.put(element.getName(), element.getValue("")) != null) {
        throw new InvalidRuleException(
            subject + " is there twice. Keep one, with commas between patterns.");
      }
    }
    return elements;
  }

  /** Maven drops an element that no parameter takes, and before 3.9 it does so in silence. */
  public static void refuseUnknownElements(MavenProject project, PluginDescriptor plugin)
      throws InvalidRuleException {
    Set<String> known = new HashSet<>();
    for (MojoDescriptor mojo : plugin.getMojos()) {
      mojo.getParameters().forEach(parameter -> known.add(parameter.getName()));
    }
    for (Xpp3Dom element : configured(project)) {
      if (!known.contains(element.getName())) {
        throw new InvalidRuleException(
            "<"
                + element.getName()
                + "> in the plugin's configuration is unknown. check takes budgets, baseline, compare, tolerance and warnOnly.");
      }
    }
  }

  /** Whether the module's POM gives any execution something to check. */
  static boolean hasRules(MavenProject project) {
    return project.getProperties().containsKey("resourceMon.baseline")
        || configured(project).stream()
            .anyMatch(element -> element.getName().matches("budgets|baseline"));
  }

  private static List<Xpp3Dom> configured(MavenProject project) {
    List<Xpp3Dom> elements = new ArrayList<>();
    Plugin plugin = project.getPlugin(Options.PLUGIN_KEY);
    if (plugin != null) {
      addChildren(plugin.getConfiguration(), elements);
      for (PluginExecution execution : plugin.getExecutions()) {
        addChildren(execution.getConfiguration(), elements);
      }
    }
    return elements;
  }

  private static void addChildren(@Nullable Object configuration, List<Xpp3Dom> elements) {
    if (configuration != null) {
      Collections.addAll(elements, ((Xpp3Dom) configuration).getChildren());
    }
  }
}
