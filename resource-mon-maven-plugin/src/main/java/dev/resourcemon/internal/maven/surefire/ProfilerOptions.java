package dev.resourcemon.internal.maven.surefire;

import dev.resourcemon.internal.io.Folders;
import dev.resourcemon.internal.maven.options.Modules;
import dev.resourcemon.internal.profile.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import org.apache.maven.project.MavenProject;

/** Turns the profiler on in a module's forks. */
final class ProfilerOptions {
  /** The first JDK that surely knows the options below. An unknown one would stop the fork. */
  private static final int FIRST_JDK = 11;

  private final Path kept;

  private boolean cleared;

  ProfilerOptions(MavenProject project) {
    kept = Modules.outputDirectory(project).resolve(Recordings.FOLDER);
  }

  /** Adds to the fork's settings, and returns the JVM options that do not override the user's. */
  String addTo(Properties settings, AgentFiles files, JvmOptions own, JavaRuntime java)
      throws IOException {
    if (!cleared) {
      cleared = true;
      Folders.delete(kept);
    }
    settings.setProperty("profile", Files.createDirectories(Recordings.pending(kept)).toString());
    if (java.version < FIRST_JDK
        || !java.mayHave("jdk.jfr")
        || own.has("--limit-modules")
        || own.has("-XX:-FlightRecorder")) {
      return "";
    }
    StringBuilder options = new StringBuilder();
    if (!own.has("-XX:FlightRecorderOptions")) {
      // The usual 64 frames can end before the project's first.
      options.append(" -XX:FlightRecorderOptions=stackdepth=256,old-object-queue-size=1024");
      // A killed fork leaves its files behind, where they can then be found and deleted.
      Folders.delete(files.flightRecorderFolder());
      String repository = files.flightRecorderFolder().toString();
      if (repository.matches("[\\w/.+~-]+") && !own.has("-XX:StartFlightRecording")) {
        options.append(",repository=").append(repository);
      }
    }
    if (!own.has("-Xlog") && !own.has("-XX:StartFlightRecording")) {
      // Flight Recorder complains on standard output, which is Surefire's channel. With no output
      // at all, its Java side takes every level to be on, and formats each event for the log.
      options.append(" -Xlog:jfr*=off -Xlog:jfr*=error:stderr");
    }
    if (!own.mentions("DebugNonSafepoints") && !own.mentions("-UnlockDiagnosticVMOptions")) {
      // Or else a sample in inlined code is given to whatever method has the next safepoint.
      options.append(" -XX:+UnlockDiagnosticVMOptions -XX:+DebugNonSafepoints");
    }
    if (!own.mentions("HeapFreeRatio") && !own.has("-Xmaxf")) {
      // Or else each of our collections shrinks the heap, and the next class pays to regrow it.
      options.append(" -XX:MaxHeapFreeRatio=100");
    }
    return options.toString();
  }
}
