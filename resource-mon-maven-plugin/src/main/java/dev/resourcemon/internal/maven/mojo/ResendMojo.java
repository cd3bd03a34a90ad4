package dev.resourcemon.internal.maven.mojo;

import dev.resourcemon.internal.delivery.Destination;
import dev.resourcemon.internal.delivery.undelivered.FileUpload;
import dev.resourcemon.internal.delivery.undelivered.Resend;
import dev.resourcemon.internal.log.Formats;
import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.maven.destination.Destinations;
import dev.resourcemon.internal.maven.destination.UndeliveredFolder;
import dev.resourcemon.internal.maven.extension.BuildRecording;
import dev.resourcemon.internal.maven.options.MavenLog;
import dev.resourcemon.internal.maven.options.Options;
import java.io.IOException;
import java.nio.file.Path;
import javax.inject.Inject;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.settings.crypto.SettingsDecrypter;

/**
 * Sends the rows that earlier builds could not deliver, or with tinybird.from the rows of a file.
 * They go to Tinybird if there is a token, or else to tinybird.file. Fails if any is left over.
 */
@Mojo(name = "resend", aggregator = true, requiresProject = false, threadSafe = true)
@SuppressWarnings("UnusedVariable") // Read through Options.
public final class ResendMojo extends SendingMojo {
  private static final String FROM = "tinybird.from";

  private final SettingsDecrypter decrypter;

  /** Sends this NDJSON file of resource-mon or pytest-resource-mon, and leaves it as it is. */
  @Parameter(property = FROM)
  private String from;

  /** Forgets a batch only when Tinybird has written it, and not as soon as it is accepted. */
  @Parameter(property = "tinybird.wait", defaultValue = "true")
  private String wait;

  @Inject
  ResendMojo(SettingsDecrypter decrypter) {
    this.decrypter = decrypter;
  }

  @Override
  public void execute() throws MojoFailureException {
    Log log = MavenLog.of(this);
    Options options = sendingOptions(log);
    if (options == null) {
      log.info("tinybird.disable is set, so nothing is sent.");
      return;
    }
    try {
      if (options.text(FROM) == null) {
        resend(options, log);
      } else {
        upload(options, log);
      }
    } catch (IOException e) {
      // With no cause, whose unescaped message Maven would append.
      throw new MojoFailureException(Formats.oneLine(String.valueOf(e.getMessage())));
    }
  }

  private void resend(Options options, Log log) throws IOException {
    BuildRecording recording = BuildRecording.of(session);
    if (recording != null) {
      recording.beforeResend();
    }
    UndeliveredFolder undelivered = new UndeliveredFolder(session, options);
    Resend resend = new Resend(undelivered.foldersOfReactor(), log);
    if (resend.isEmpty()) {
      log.info("nothing to send: there are no undelivered rows in " + undelivered.folder());
    } else {
      resend.to(destination(options, log));
    }
  }

  private void upload(Options options, Log log) throws IOException {
    Path source = options.path(FROM);
    if (source == null) {
      throw new IOException(FROM + " names no file. Use -D" + FROM + "=FILE.");
    }
    FileUpload.run(source, destination(options, log), options.batchSize(), log);
  }

  private Destination destination(Options options, Log log) throws IOException {
    if (!Destinations.isConfigured(options)) {
      throw new IOException(
          "There is nowhere to send the rows. Set TINYBIRD_WRITE_TOKEN or tinybird.serverId for Tinybird, or tinybird.file for a file.");
    }
    return Destinations.forResend(session, options, decrypter, log);
  }
}
