package dev.resourcemon.internal.maven.options;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.execution.MavenSession;
import org.jspecify.annotations.Nullable;

/** What the commands that we print for users to type have in common. */
public final class CommandWords {
  private static final String EXTENSIONS = "maven.ext.class.path";

  private CommandWords() {}

  /** The file that this build was given with -s, or null if it uses the usual one or none. */
  public static @Nullable File ownSettings(MavenSession session) {
    File settings = session.getRequest().getUserSettingsFile();
    File usual = new File(System.getProperty("user.home"), ".m2/settings.xml");
    return settings != null && settings.isFile() && !settings.equals(usual) ? settings : null;
  }

  /** The profiles that were typed, and the jar that stands in for an installed plugin. */
  public static List<String> buildFlags(MavenSession session) {
    List<String> words = new ArrayList<>();
    List<String> profiles = new ArrayList<>(session.getRequest().getActiveProfiles());
    profiles.removeAll(session.getSettings().getActiveProfiles());
    session.getRequest().getInactiveProfiles().forEach(name -> profiles.add("-" + name));
    if (!profiles.isEmpty()) {
      words.add("-P" + String.join(",", profiles));
    }
    String jars = session.getUserProperties().getProperty(EXTENSIONS);
    if (jars != null) {
      words.add("-D" + EXTENSIONS + "=" + jars);
    }
    return words;
  }

  /** One word for the shell, whatever is in it. */
  public static String quoted(String word) {
    return File.separatorChar == '\\' ? quotedForWindows(word) : quotedForPosix(word);
  }

  /**
   * PowerShell splits a bare -Da.b at its dot, and expands $ and ` inside the double quotes that
   * cmd needs. Surefire takes ? for any character, so the name of a nested class suits both. Any
   * other such word is quoted for PowerShell.
   */
  static String quotedForWindows(String word) {
    String text = word.matches("-D(it\\.)?test=.*") ? word.replace('$', '?') : word;
    if (text.contains("$") || text.contains("`")) {
      return "'" + text.replace("'", "''") + "'";
    }
    return text.matches("-?\\w+") ? text : "\"" + text.replace("\"", "\\\"") + "\"";
  }

  static String quotedForPosix(String word) {
    return word.matches("[\\w./:=@+,-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
