package dev.resourcemon.internal.delivery;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import dev.resourcemon.internal.log.Log;
import dev.resourcemon.internal.log.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Appends rows to an NDJSON file. */
public final class FileDelivery implements Delivery {
  private final Path file;
  private final Log log;
  private long written;
  private long lost;

  public FileDelivery(Path file, Log log) {
    this.file = file;
    this.log = log;
  }

  @Override
  public void send(Batch batch) {
    try {
      Files.createDirectories(file.getParent());
      Files.write(file, batch.toBytes(), CREATE, APPEND);
      written += batch.rows();
    } catch (IOException e) {
      lost += batch.rows();
      log.warn("cannot write " + file + ": " + e);
    }
  }

  @Override
  public boolean flush() {
    return lost == 0;
  }

  @Override
  public void close() {
    log.info("wrote " + Words.count(written, "row") + " to " + file);
  }
}
