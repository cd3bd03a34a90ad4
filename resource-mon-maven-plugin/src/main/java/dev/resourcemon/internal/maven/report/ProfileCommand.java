package dev.resourcemon.internal.maven.report;

import dev.resourcemon.internal.analysis.Listing;
import dev.resourcemon.internal.analysis.NextRun;
import dev.resourcemon.internal.analysis.TestRun;
import dev.resourcemon.internal.maven.options.CommandWords;
import dev.resourcemon.internal.maven.options.Modules;
import dev.resourcemon.internal.maven.options.Options;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** Words the command that profiles one test or class, to be typed where this build was started. */
public final class ProfileCommand {
  public static final String OPTION = "resourceMon.profile";
  private static final String LEAD = "To see why: ";
  private static final String USUAL_EXECUTION = "surefire:default-test";

  /**
   * A POM's own {@code parallel} cannot be overridden, but a fork with one class needs no other.
   */
  private static final String ONE_BY_ONE = " -DreuseForks=false";

  private final MavenSession maven;
  private final Options options;

  public ProfileCommand(MavenSession maven, Options options) {
    this.maven = maven;
    this.options = options;
  }

  /** Null if a profile would show nothing new. */
  @Nullable String forFindings(List<Listing> findings) {
    NextRun next = NextRun.among(findings);
    TestRun test = next == null ? null : next.entry.witness();
    if (next == null || test == null) {
      return null;
    }
    List<String> selectors = new ArrayList<>(next.subjects());
    selectors.replaceAll(ProfileCommand::selector);
    String command =
        command(
            test.module, test.execution, selectors.contains("") ? "" : String.join(",", selectors));
    return next.entry.isOfOverlappingClasses()
        ? "To tell the classes apart: " + command + ONE_BY_ONE
        : LEAD + command;
  }

  /** The subject is a test's id or a class. For any other, all of the module's tests are run. */
  public String line(String module, @Nullable String execution, String subject) {
    return LEAD
        + command(module, execution == null ? USUAL_EXECUTION : execution, selector(subject));
  }

  /** It leaves out the user's own -D options, since any of them may hold a secret. */
  private String command(String module, String execution, String selector) {
    boolean failsafe = execution.startsWith("failsafe:");
    List<String> words =
        new ArrayList<>(Arrays.asList("mvn", failsafe ? "verify" : phase(module, execution)));
    File pom = maven.getRequest().getPom();
    if (pom != null && !pom.equals(options.startDirectory().resolve("pom.xml").toFile())) {
      Collections.addAll(words, "-f", shortened(pom));
    }
    File settings = CommandWords.ownSettings(maven);
    if (settings != null) {
      Collections.addAll(words, "-s", shortened(settings));
    }
    words.addAll(CommandWords.buildFlags(maven));
    boolean reactor = maven.getAllProjects().size() > 1 && !module.isEmpty();
    if (reactor) {
      Collections.addAll(words, "-pl", module, "-am");
    }
    words.add("-D" + OPTION);
    if (!selector.isEmpty()) {
      // Surefire has no switch of its own to skip it, so it gets a name that matches no test.
      Collections.addAll(
          words,
          failsafe
              ? new String[] {"-Dit.test=" + selector, "-Dtest=none"}
              : new String[] {"-Dtest=" + selector});
      if (reactor || failsafe) {
        words.add("-Dsurefire.failIfNoSpecifiedTests=false");
      }
      if (reactor && failsafe) {
        // Failsafe 2 knows only the second.
        Collections.addAll(
            words, "-Dfailsafe.failIfNoSpecifiedTests=false", "-Dit.failIfNoSpecifiedTests=false");
      }
    }
    words.replaceAll(CommandWords::quoted);
    return String.join(" ", words);
  }

  private String phase(String module, String execution) {
    for (MavenProject project : maven.getProjects()) {
      Plugin surefire = project.getPlugin("org.apache.maven.plugins:maven-surefire-plugin");
      if (surefire != null && Modules.name(project).equals(module)) {
        for (PluginExecution bound : surefire.getExecutions()) {
          if (execution.equals("surefire:" + bound.getId()) && bound.getPhase() != null) {
            // To stop at integration-test would leave running what the build has started for it.
            return bound.getPhase().endsWith("integration-test") ? "verify" : bound.getPhase();
          }
        }
      }
    }
    return "test";
  }

  private String shortened(File file) {
    Path path = file.toPath().toAbsolutePath();
    Path start = options.startDirectory();
    return (path.startsWith(start) ? start.relativize(path) : path).toString();
  }

  /** Surefire chooses by class and method, so all invocations of a parameterized test are run. */
  static String selector(String subject) {
    int classEnd = endOfName(subject, 0);
    if (classEnd == 0
        || (classEnd < subject.length() && "#~".indexOf(subject.charAt(classEnd)) < 0)) {
      return "";
    }
    int end = subject.startsWith("#", classEnd) ? endOfName(subject, classEnd + 1) : 0;
    if (end <= classEnd + 1 || (end < subject.length() && "([~".indexOf(subject.charAt(end)) < 0)) {
      return subject.substring(0, classEnd);
    }
    // In JUnit 4 the index is part of the method's name.
    return subject.substring(0, end) + (subject.startsWith("[", end) ? "*" : "");
  }

  private static int endOfName(String text, int from) {
    int end = from;
    while (end < text.length()
        && (Character.isJavaIdentifierPart(text.charAt(end))
            || (from == 0 && text.charAt(end) == '.'))) {
      end++;
    }
    return end;
  }
}
