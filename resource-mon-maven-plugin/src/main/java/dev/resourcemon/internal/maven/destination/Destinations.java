package dev.resourcemon.internal.maven.destination;

import dev.resourcemon.internal.delivery.Delivery;
import dev.resourcemon.internal.delivery.Destination;
import dev.resourcemon.internal.delivery.NoDestination;
import dev.resourcemon.internal.delivery.file.FileDestination;
import dev.resourcemon.internal.delivery.http.Timeouts;
import dev.resourcemon.internal.delivery.http.Token;
import dev.resourcemon.internal.delivery.undelivered.CleanBackup;
import dev.resourcemon.internal.delivery.undelivered.StoringDelivery;
import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.maven.options.Options;
import java.nio.file.Path;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.settings.crypto.SettingsDecrypter;
import org.jspecify.annotations.Nullable;

/** Chooses the destination from the options. */
public final class Destinations {
  static final String TOKEN = "TINYBIRD_WRITE_TOKEN";
  static final String SERVER_ID = "tinybird.serverId";
  public static final String FILE = "tinybird.file";

  private Destinations() {}

  /** Whether the options name a destination. Touches nothing, and loads no library. */
  public static boolean isConfigured(Options options) {
    return namesToken(options) || options.path(FILE) != null;
  }

  /** Opens the build's delivery, or returns null if there is no destination. Never throws. */
  public static @Nullable Delivery open(
      MavenSession session,
      Options options,
      SettingsDecrypter decrypter,
      CleanBackup cleanBackup,
      Log log) {
    if (!isConfigured(options)) {
      return null;
    }
    return new StoringDelivery(
        destination(session, options, decrypter, /* resending= */ false, log),
        new UndeliveredFolder(session, options).store(cleanBackup, log),
        log);
  }

  /** For options that name one. If it cannot be used, there is a warning, and it takes no rows. */
  public static Destination forResend(
      MavenSession session, Options options, SettingsDecrypter decrypter, Log log) {
    return destination(session, options, decrypter, /* resending= */ true, log);
  }

  private static Destination destination(
      MavenSession session,
      Options options,
      SettingsDecrypter decrypter,
      boolean resending,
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
        // resend deletes the only copy of a row, so it waits for the row to be written.
        return settings.destination(
            token,
            resending ? Timeouts.ofResend() : Timeouts.ofBuild(),
            /* waitByDefault= */ resending);
      }
    }
    return file == null ? new NoDestination() : new FileDestination(file, log);
  }

  static boolean namesToken(Options options) {
    return options.environment(TOKEN) != null || options.text(SERVER_ID) != null;
  }
}
