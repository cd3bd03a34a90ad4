package dev.resourcemon.internal.recorder;

import java.util.Properties;

/** When a fork collects its heap between classes. Maven decides, and hands this to the fork. */
public enum CollectMode {
  /** On suspicion, and within a time budget. */
  AUTO,
  ALWAYS,
  OFF;

  private static final String KEY = "collect";

  public static CollectMode from(Properties settings) {
    return valueOf(settings.getProperty(KEY, "AUTO"));
  }

  public void addTo(Properties settings) {
    settings.setProperty(KEY, name());
  }
}
