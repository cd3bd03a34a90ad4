package dev.resourcemon.internal.maven.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resourcemon.internal.analysis.SessionDigest;
import dev.resourcemon.internal.delivery.ErrorMessages;
import dev.resourcemon.internal.export.Annotations;
import dev.resourcemon.internal.export.BuildFindings;
import dev.resourcemon.internal.export.FindingsJson;
import dev.resourcemon.internal.export.SourceFiles;
import dev.resourcemon.internal.gate.Verdict;
import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.maven.options.Modules;
import dev.resourcemon.internal.maven.options.Options;
import dev.resourcemon.internal.profile.Profile;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** Leaves a build's findings for machines: in findings.json, and as annotations on GitHub. */
final class FindingsOutput {
  /** Their compilers' plugins often keep these roots from Maven. */
  private static final String[] OTHER_LANGUAGES = {"kotlin", "groovy", "scala"};

  private final Options options;
  private final Log log;
  private final Path file;
  private final boolean annotated;

  FindingsOutput(Options options, Log log) {
    this.options = options;
    this.log = log;
    file = options.outputDirectory().resolve(FindingsJson.NAME);
    annotated =
        options.flag("resourceMon.annotations", true)
            && "true".equals(options.environment("GITHUB_ACTIONS"));
    // If this build is killed, an earlier one's verdicts must not pass for its own.
    file.toFile().delete();
  }

  void publish(SessionDigest session, @Nullable Profile profile, List<Verdict> verdicts) {
    BuildFindings findings = new BuildFindings(session, profile, verdicts, sources());
    try {
      FindingsJson.write(findings, options.startDirectory(), file);
    } catch (IOException e) {
      log.warn(
          "cannot write "
              + file
              + " ("
              + ErrorMessages.reason(e)
              + "). Check that the folder is writable and the disk is not full.");
    }
    if (annotated) {
      annotate(findings);
    }
  }

  /**
   * The runner takes a command only at the start of a line. Maven's log puts a level before it, and
   * Maven 4 does that to System.out too, so these go to the process's own output.
   */
  private void annotate(BuildFindings findings) {
    String workspace = options.environment("GITHUB_WORKSPACE");
    try {
      List<String> lines =
          Annotations.of(
              findings, workspace == null ? options.startDirectory() : Paths.get(workspace));
      if (!lines.isEmpty()) {
        System.out.flush();
        // Never closed, since that would close Maven's output.
        new FileOutputStream(FileDescriptor.out)
            .write(("\n" + String.join("\n", lines) + "\n").getBytes(UTF_8));
      }
    } catch (IOException | InvalidPathException e) {
      log.warn(
          "cannot write GitHub's annotations ("
              + ErrorMessages.reason(e)
              + "). Set resourceMon.annotations=false to do without them.");
    }
  }

  private SourceFiles sources() {
    SourceFiles sources = new SourceFiles();
    for (MavenProject project : options.session().getAllProjects()) {
      File base = project.getBasedir();
      if (base != null) {
        List<Path> roots = new ArrayList<>();
        addRoots(base.toPath(), project.getTestCompileSourceRoots(), "src/test/", roots);
        addRoots(base.toPath(), project.getCompileSourceRoots(), "src/main/", roots);
        sources.add(Modules.name(project), roots);
      }
    }
    return sources;
  }

  private static void addRoots(Path base, List<String> known, String usual, List<Path> roots) {
    for (String root : known) {
      roots.add(base.resolve(root));
    }
    for (String language : OTHER_LANGUAGES) {
      roots.add(base.resolve(usual + language));
    }
  }
}
