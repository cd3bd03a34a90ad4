package dev.resourcemon.internal.maven.extension;

import dev.resourcemon.internal.gate.Verdict;
import dev.resourcemon.internal.maven.options.Modules;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/** What the gate has said in one build. Modules may call from different threads. */
final class Verdicts {
  private final Map<String, List<Verdict>> byModule = new HashMap<>();

  synchronized void add(Verdict verdict) {
    byModule.computeIfAbsent(verdict.module, module -> new ArrayList<>()).add(verdict);
  }

  /** In the reactor's order, with one for each module whose check was asked for and never came. */
  synchronized List<Verdict> list(MavenSession maven, Activation activation) {
    List<Verdict> all = new ArrayList<>();
    for (MavenProject project : maven.getProjects()) {
      List<Verdict> given = byModule.get(Modules.name(project));
      if (given != null) {
        all.addAll(given);
      } else if (activation.isChecked(project) && activation.isEnabled(project)) {
        all.add(Verdict.notRun(Modules.name(project)));
      }
    }
    return all;
  }
}
