package dev.resourcemon.internal.session;

import dev.resourcemon.internal.delivery.Batch;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.event.RowEncoder;
import dev.resourcemon.internal.log.Log;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Consumer;

/** Sends one session's rows in order and in numbered batches, and knows how far it has got. */
final class SessionSender {
  private static final String STARTED = "started";
  private static final String ENDED = "ended";
  private static final String LAST_BATCH = "lastBatch";
  private static final String EXIT_STATUS = "exitStatus";

  private final SessionRows session;
  private final LazyDelivery delivery;
  private final Consumer<Row> observer;
  private final Consumer<byte[]> copy;
  private final Log log;
  private final RowEncoder encoder = new RowEncoder();
  private final ExitStatus outcomes;
  private Batch batch = new Batch();
  private int lastBatch;
  private long latestMillis;
  private boolean startTried;
  private boolean started;
  private boolean ended;
  private int exitStatus = ExitStatus.INTERRUPTED;

  SessionSender(
      SessionRows session,
      LazyDelivery delivery,
      ExitStatus outcomes,
      Consumer<Row> observer,
      Consumer<byte[]> copy,
      Log log) {
    this.session = session;
    this.delivery = delivery;
    this.outcomes = outcomes;
    this.observer = observer;
    this.copy = copy;
    this.log = log;
  }

  byte[] startLine() {
    return encoder.encode(session.start());
  }

  /** Sends the execution's rows. Returns whether each has arrived, or is kept for resend. */
  boolean send(Execution execution) {
    sendStart();
    boolean whole = new ExecutionRows(session, execution, outcomes, log).read(this::add);
    sendBatch();
    return delivery.get().flush() && whole;
  }

  /**
   * Sends {@code session_end} unless that has been done, and returns whether both ends are safe.
   */
  boolean sendEnd(long millis) {
    sendStart();
    ended = ended || sendAlone(end(millis));
    return started && ended;
  }

  Row end(long millis) {
    return session.end(millis, exitStatus);
  }

  /** The time of the latest test row that has been sent. */
  long latestMillis() {
    return latestMillis;
  }

  void setExitStatus(int exitStatus) {
    this.exitStatus = exitStatus;
  }

  Properties progress() {
    Properties progress = new Properties();
    progress.setProperty(STARTED, Boolean.toString(started));
    progress.setProperty(ENDED, Boolean.toString(ended));
    progress.setProperty(LAST_BATCH, Integer.toString(lastBatch));
    progress.setProperty(EXIT_STATUS, Integer.toString(exitStatus));
    return progress;
  }

  /** Takes up what one of the session's folders knows. Each may know a different part. */
  void resume(Properties progress) {
    started |= Boolean.parseBoolean(progress.getProperty(STARTED));
    ended |= Boolean.parseBoolean(progress.getProperty(ENDED));
    lastBatch = Math.max(lastBatch, Integer.parseInt(progress.getProperty(LAST_BATCH, "0")));
    if (exitStatus == ExitStatus.INTERRUPTED && progress.containsKey(EXIT_STATUS)) {
      exitStatus = Integer.parseInt(progress.getProperty(EXIT_STATUS));
    }
  }

  private void sendStart() {
    if (!started && !startTried) {
      startTried = true;
      started = sendAlone(session.start());
    }
  }

  private boolean sendAlone(Row row) {
    observer.accept(row);
    byte[] line = encoder.encode(row);
    copy.accept(line);
    delivery.get().send(Batch.of(line));
    return delivery.get().flush();
  }

  private void add(Row row) {
    byte[] line = encoder.encode(row.setLong(Column.BATCH_NUM, lastBatch + 1L));
    if (!batch.fits(line)) {
      sendBatch();
      line = encoder.encode(row.setLong(Column.BATCH_NUM, lastBatch + 1L));
    }
    batch.add(line);
    copy.accept(line);
    latestMillis =
        Math.max(latestMillis, Objects.requireNonNull(row.number(Column.TIMESTAMP)).longValue());
    observer.accept(row);
    if (batch.rows() >= delivery.batchSize()) {
      sendBatch();
    }
  }

  private void sendBatch() {
    if (batch.rows() > 0) {
      delivery.get().send(batch);
      batch = new Batch();
      lastBatch++;
    }
  }
}
