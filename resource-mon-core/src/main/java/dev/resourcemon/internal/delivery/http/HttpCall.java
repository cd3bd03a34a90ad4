package dev.resourcemon.internal.delivery.http;

import dev.resourcemon.internal.delivery.Batch;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.SocketTimeoutException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.http.io.entity.HttpEntityWrapper;
import org.jspecify.annotations.Nullable;

/** One request and its response. It runs in the background, and can be given up at any point. */
final class HttpCall {
  private static final int GZIP_FROM_BYTES = 8192;
  private static final int MAX_RESPONSE_BYTES = 8192;
  private static final ContentType NDJSON = ContentType.create("application/x-ndjson");

  /** The build waits for the compression, and a cancelled one has only seconds. */
  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream out) throws IOException {
      super(out, GZIP_FROM_BYTES);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }

  final List<PendingBatch> batches;
  final Batch body = new Batch();
  final long start = System.nanoTime();
  private final HttpSender sender;
  private final HttpPost post;

  /** Set as soon as the status is known: the body may stall. */
  private volatile @Nullable HttpResult result;

  private volatile long writeStart = start;
  private volatile long answerNanos;
  private volatile boolean done;

  HttpCall(HttpSender sender, List<PendingBatch> batches, Runnable whenDone) {
    this.batches = batches;
    batches.forEach(pending -> pending.batch.lines().forEach(body::add));
    this.sender = sender;
    post = sender.newPost();
    sender.inBackground(
        () -> {
          try {
            run();
          } catch (IOException | RuntimeException | Error e) {
            // Left to the thread, it would be printed, with whatever the server put in it.
            if (result == null) {
              result = new HttpResult(e);
            }
          } finally {
            answerNanos = System.nanoTime() - writeStart;
            done = true;
            whenDone.run();
          }
        });
  }

  boolean isDone() {
    return done;
  }

  /** Whether this is the last try of any of its batches. */
  boolean isRetry() {
    return batches.stream().anyMatch(pending -> pending.retried);
  }

  /** Without the time to load classes and connect, by which any first request would seem slow. */
  long answerNanos() {
    return done ? answerNanos : System.nanoTime() - writeStart;
  }

  void settle(boolean arrived) {
    batches.forEach(pending -> pending.settle(arrived));
  }

  /** What has come back so far. Ends the request if it is still going. */
  HttpResult finish() {
    HttpResult known = result;
    if (!done) {
      sender.inBackground(post::cancel);
    }
    return known == null ? new HttpResult(new SocketTimeoutException()) : known;
  }

  private void run() throws IOException {
    post.setEntity(
        new HttpEntityWrapper(entity(body)) {
          @Override
          public void writeTo(OutputStream out) throws IOException {
            writeStart = System.nanoTime();
            super.writeTo(out);
          }
        });
    HttpClientContext context = HttpClientContext.create();
    try (ClassicHttpResponse response = sender.execute(post, context)) {
      boolean fromProxy = sender.isAnswerOfProxy(context);
      Map<String, String> headers = new HashMap<>();
      for (Header header : response.getHeaders()) {
        headers.put(header.getName().toLowerCase(Locale.ROOT), header.getValue());
      }
      HttpEntity answer = response.getEntity();
      result = new HttpResult(response.getCode(), fromProxy, headers, new byte[0], answer == null);
      if (answer != null) {
        byte[] text = readStart(answer.getContent());
        boolean whole = text.length < MAX_RESPONSE_BYTES;
        result = new HttpResult(response.getCode(), fromProxy, headers, text, whole);
      }
    }
  }

  private byte[] readStart(InputStream in) throws IOException {
    byte[] text = new byte[MAX_RESPONSE_BYTES];
    int length = 0;
    while (length < text.length) {
      int count = in.read(text, length, text.length - length);
      if (count < 0) {
        return Arrays.copyOf(text, length);
      }
      length += count;
    }
    // Closing the response would read it to its end.
    post.cancel();
    return text;
  }

  private static HttpEntity entity(Batch batch) throws IOException {
    if (batch.bytes() < GZIP_FROM_BYTES) {
      return new ByteArrayEntity(batch.toBytes(), NDJSON);
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream gzip = new QuickGzip(packed)) {
      for (byte[] line : batch.lines()) {
        gzip.write(line);
      }
    }
    return new ByteArrayEntity(packed.toByteArray(), NDJSON, "gzip");
  }
}
