package dev.resourcemon.internal.session;

import dev.resourcemon.internal.death.HeapDumps;
import dev.resourcemon.internal.log.Log;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;

/** The heap dumps of killed builds. They hold the tests' secrets, so they wait for no delivery. */
public final class LeftDumps {
  private LeftDumps() {}

  /** Looks in these {@code target/resource-mon} folders. Leaves builds that still run alone. */
  public static void readAndDelete(Collection<Path> outputDirectories, String ownId, Log log) {
    for (Path directory : outputDirectories) {
      for (Path left : Recovery.leftIn(directory, ownId)) {
        try {
          readAndDelete(left, log);
        } catch (IOException unreadable) {
          // The recovery warns of such a folder.
        }
      }
    }
  }

  private static void readAndDelete(Path left, Log log) throws IOException {
    SessionFolder folder = SessionFolder.claim(left);
    if (folder != null) {
      try {
        for (Execution execution : folder.executions()) {
          HeapDumps.read(execution.folder(), log);
        }
      } finally {
        folder.release();
      }
    }
  }
}
