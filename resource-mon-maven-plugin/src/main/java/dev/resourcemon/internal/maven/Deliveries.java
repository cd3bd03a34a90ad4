package dev.resourcemon.internal.maven;

import dev.resourcemon.internal.delivery.Delivery;
import dev.resourcemon.internal.delivery.FileDelivery;
import dev.resourcemon.internal.log.Log;
import java.nio.file.Path;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.settings.crypto.SettingsDecrypter;
import org.jspecify.annotations.Nullable;

/** Chooses the destination from the options. */
final class Deliveries {
  private Deliveries() {}

  /** Whether the options name a destination. Touches nothing, and loads no library. */
  static boolean isConfigured(Options options) {
    return options.path("tinybird.file") != null;
  }

  /** Opens the build's delivery, or returns null if there is no destination. Never throws. */
  static @Nullable Delivery open(
      MavenSession session, Options options, SettingsDecrypter decrypter, Log log) {
    Path file = options.path("tinybird.file");
    return file == null ? null : new FileDelivery(file, log);
  }
}
