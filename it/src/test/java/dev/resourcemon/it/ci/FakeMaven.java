package dev.resourcemon.it.ci;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * An mvn that takes no time, for the cases that differ only in how Maven is called. It prints each
 * argument in brackets, and fails if one is the value of FAIL_ON. The goal verify leaves one row.
 */
final class FakeMaven {
  private static final String SCRIPT =
      """
      #!/bin/sh
      printf 'mvn '; printf '[%s]' "$@"; echo
      for word; do
        if [ "$word" = verify ]; then
          # A file's time may move only every few milliseconds.
          sleep 0.05
          mkdir -p target/resource-mon
          echo "row of run $GITHUB_RUN_ID" > target/resource-mon/rows.ndjson
        fi
        [ "$word" != "$FAIL_ON" ] || exit 1
      done
      """;

  private FakeMaven() {}

  /** Returns its home. */
  static Path install(Path folder) throws IOException {
    Path bin = Files.createDirectories(folder.resolve("maven/bin"));
    Files.writeString(bin.resolve("mvn"), SCRIPT).toFile().setExecutable(true);
    return bin.getParent();
  }
}
