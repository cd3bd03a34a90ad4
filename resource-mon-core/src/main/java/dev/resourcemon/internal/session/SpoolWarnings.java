package dev.resourcemon.internal.session;

import dev.resourcemon.internal.log.Formats;
import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.spool.Note;
import dev.resourcemon.internal.spool.SpoolReader;

/** Words what a spool shows to have gone wrong in its fork: a death, damage, or a full disk. */
final class SpoolWarnings {
  private final Execution execution;
  private final String forkId;
  private final Log log;
  private boolean died;

  SpoolWarnings(Execution execution, String forkId, Log log) {
    this.execution = execution;
    this.forkId = forkId;
    this.log = log;
  }

  /** Takes the words that follow the fork's name. */
  void died(String how) {
    died = true;
    log.warn(fork() + how);
  }

  /** Call after the last test. Returns whether the fork died. */
  boolean finish(SpoolReader spool) {
    String probeFault = spool.note(Note.PROBE_FAULT);
    if (probeFault != null) {
      // Without the fork's id, so that it is said once in a build.
      log.warn(
          "the OSHI probe could not start ("
              + probeFault
              + "), so some CPU and memory columns are absent. JNA needs a folder from which it may run code: if the temp folder is mounted noexec, add -Djna.tmpdir=FOLDER to Surefire's argLine.");
    }
    if (spool.damaged() > 0) {
      log.warn(
          "skipped "
              + Formats.count(spool.damaged(), "torn or garbled record")
              + " in the spool of "
              + fork()
              + ". Each costs one test its row or its result; the other rows are whole.");
    }
    if (spool.stoppedEarly()) {
      // Without the fork's id, so that it is said once however many forks met the full disk.
      log.warn(
          "recording stopped early in "
              + execution
              + ", because its spool could not be written. The tests were not affected, but "
              + (spool.unrecorded() > 0
                  ? Formats.count(spool.unrecorded(), "test") + " of a fork got"
                  : "the later ones have")
              + " no row. Check that the disk is not full: "
              + execution.folder().getParent());
    } else if (spool.unrecorded() > 0) {
      log.warn(
          Formats.count(spool.unrecorded(), "test")
              + " of "
              + fork()
              + " got no row, most likely because its heap was full. Raise -Xmx in Surefire's argLine.");
    }
    return died;
  }

  private String fork() {
    return "fork " + forkId + " (" + execution + ")";
  }
}
