package dev.resourcemon.internal.maven.extension;

import dev.resourcemon.internal.delivery.undelivered.CleanBackup;
import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.maven.destination.Destinations;
import dev.resourcemon.internal.maven.options.Options;
import dev.resourcemon.internal.session.LazyDelivery;
import dev.resourcemon.internal.session.LeftDumps;
import dev.resourcemon.internal.session.Recovery;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.settings.crypto.SettingsDecrypter;

/** A build's way to its destination, which also takes what killed builds have left. */
final class BuildDelivery {
  private final MavenSession maven;
  private final Options options;
  private final Log log;
  private final LazyDelivery delivery;

  BuildDelivery(
      MavenSession maven,
      Options options,
      SettingsDecrypter decrypter,
      CleanBackup backup,
      Log log) {
    this.maven = maven;
    this.options = options;
    this.log = log;
    delivery =
        new LazyDelivery(
            () -> Destinations.open(maven, options, decrypter, backup, log), options.batchSize());
  }

  LazyDelivery get() {
    return delivery;
  }

  /** The recover goal does this itself, and reports what it finds. */
  void recover(String ownSessionId) {
    LeftDumps.readAndDelete(RecoveryRun.directories(maven), ownSessionId, log);
    if (Destinations.isConfigured(options) && !RecoveryRun.isAskedFor(maven)) {
      Recovery.run(RecoveryRun.directories(maven), ownSessionId, delivery, log);
    }
  }

  void close() {
    delivery.close();
  }
}
