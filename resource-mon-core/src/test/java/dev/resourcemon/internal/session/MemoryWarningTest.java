package dev.resourcemon.internal.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.sampler.MemoryListener.Use;
import dev.resourcemon.internal.spool.SpoolWriter;
import dev.resourcemon.internal.spool.TestName;
import dev.resourcemon.internal.spool.TestValue;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MemoryWarningTest implements Log {
  private final List<String> warnings = new ArrayList<>();
  private final MemoryWarning warning = new MemoryWarning(this);

  @TempDir File folder;

  @Override
  public void info(String message) {}

  @Override
  public void warn(String message) {
    warnings.add(message);
  }

  private File forkRunning(String testClass) throws IOException {
    File file = new File(folder, "1-" + testClass + ".spool");
    SpoolWriter spool = new SpoolWriter(file, "17");
    spool.start(1, 100, new TestName(testClass, "m", "m", 0), false, false, TestValue.blank());
    spool.close();
    return file;
  }

  private void sample(File spool, String container, long resident, long used) {
    warning.sampled(
        new Use(spool, "a fork", container, resident * 1_000_000, used * 1_000_000, 100_000_000));
  }

  @Test
  void eachStepIsToldOnceInABuild() throws IOException {
    for (String fork : List.of("a", "b")) {
      File spool = forkRunning(fork);
      for (long used : new long[] {79, 80, 85, 60, 81, 96, 91, 99}) {
        sample(spool, "job", 50, used);
      }
      warning.ended(spool);
    }

    assertThat(warnings)
        .extracting(text -> text.substring(0, text.indexOf(" of its")))
        .containsExactly("the container uses 80 MB", "the container uses 96 MB");
  }

  @Test
  void theContainersLivingForksAreNamedWithTheLargestFirst() throws IOException {
    File ended = forkRunning("ended");
    sample(ended, "job", 70, 70);
    warning.ended(ended);
    sample(forkRunning("elsewhere"), "another job", 70, 70);
    sample(forkRunning("large"), "job", 60, 70);
    sample(forkRunning("small"), "job", 20, 85);

    assertThat(warnings)
        .singleElement()
        .asString()
        .contains(
            "and a fork has 60 MB resident in large#m; a fork has 20 MB resident in small#m. ");
  }
}
