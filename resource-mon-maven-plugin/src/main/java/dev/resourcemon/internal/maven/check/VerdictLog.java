package dev.resourcemon.internal.maven.check;

import dev.resourcemon.internal.log.Log;
import java.util.ArrayList;
import java.util.List;

/** Passes messages on, and keeps the warnings for the module's verdict. */
public final class VerdictLog implements Log {
  private final Log log;
  private final List<String> warnings = new ArrayList<>();

  public VerdictLog(Log log) {
    this.log = log;
  }

  @Override
  public void info(String message) {
    log.info(message);
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
    log.warn(message);
  }

  public List<String> warnings() {
    return new ArrayList<>(warnings);
  }
}
