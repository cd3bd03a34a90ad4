package dev.resourcemon.internal.maven;

import dev.resourcemon.internal.delivery.Delivery;
import dev.resourcemon.internal.delivery.Destination;
import dev.resourcemon.internal.delivery.FileDestination;
import dev.resourcemon.internal.delivery.KeepingDelivery;
import dev.resourcemon.internal.delivery.NoDestination;
import dev.resourcemon.internal.delivery.Spares;
import dev.resourcemon.internal.delivery.Timing;
import dev.resourcemon.internal.delivery.Token;
import dev.resourcemon.internal.log.Log;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.settings.crypto.SettingsDecrypter;
import org.jspecify.annotations.Nullable;

/** Chooses the destination from the options. */
final class Deliveries {
  static final String TOKEN = "TINYBIRD_WRITE_TOKEN";
  static final String SERVER_ID = "tinybird.serverId";
  static final String FILE = "tinybird.file";

  private Deliveries() {}

  /** Whether the options name a destination. Touches nothing, and loads no library. */
  static boolean isConfigured(Options options) {
    return namesToken(options) || options.path(FILE) != null;
  }

  /** Opens the build's delivery, or returns null if there is no destination. Never throws. */
  static @Nullable Delivery open(
      MavenSession session, Options options, SettingsDecrypter decrypter, Spares spares, Log log) {
    if (!isConfigured(options)) {
      return null;
    }
    return new KeepingDelivery(
        destination(session, options, decrypter, Timing::ofBuild, log),
        new Undelivered(session, options).keeper(spares, log),
        log);
  }

  /** For options that name one. If it cannot be used, there is a warning, and it takes no rows. */
  static Destination destination(
      MavenSession session,
      Options options,
      SettingsDecrypter decrypter,
      Supplier<Timing> timing,
      Log log) {
    Path file = options.path(FILE);
    if (namesToken(options)) {
      TinybirdSettings settings = new TinybirdSettings(session, options, log);
      Token token = settings.token(decrypter);
      if (token != null) {
        if (file != null) {
          log.info(
              token.source() + " holds a token, so rows go to Tinybird and not to " + file + ".");
        }
        return settings.destination(token, timing.get());
      }
    }
    return file == null ? new NoDestination() : new FileDestination(file, log);
  }

  private static boolean namesToken(Options options) {
    return options.environment(TOKEN) != null || options.text(SERVER_ID) != null;
  }
}
