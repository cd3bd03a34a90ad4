package dev.resourcemon.internal.sampler;

import dev.resourcemon.internal.death.Evidence;
import dev.resourcemon.internal.death.ExitNote;
import dev.resourcemon.internal.death.SurefireWords;
import java.io.File;

/** A fork that did not end in the usual way, and whose exit code only Surefire's failure tells. */
final class UnusualEnd {
  private final Evidence evidence;
  private final ExitNote note;

  UnusualEnd(Evidence evidence, ExitNote note) {
    this.evidence = evidence;
    this.note = note;
  }

  void addSurefiresWords(String mojoFailure, File reports) {
    SurefireWords.addExitCode(evidence, note, mojoFailure);
    SurefireWords.addExhaustedMemory(evidence, note, reports);
    evidence.store();
  }
}
