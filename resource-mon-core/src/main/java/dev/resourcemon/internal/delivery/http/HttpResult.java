package dev.resourcemon.internal.delivery.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InterruptedIOException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.jspecify.annotations.Nullable;

/** What came back for one request: an answer, or a fault in its place. */
final class HttpResult {
  /** What it means for the batch. */
  enum Kind {
    ACCEPTED,
    /** Some rows or all were not written, and a retry would fail in the same way. */
    PARTLY_WRITTEN,
    TOO_LARGE,
    /** Worth one retry. */
    FAILED,
    /** This batch is not wanted, but the next may be. */
    INVALID,
    /** No batch will get through. */
    HOPELESS
  }

  /** A pattern, since the body may be cut short or not JSON at all. */
  private static final Pattern QUARANTINED =
      Pattern.compile("\"quarantined_rows\"\\s*:\\s*(\\d{1,9})");

  /** 0 if there was no answer. */
  final int status;

  /** Whether a proxy answered, and refused to open a tunnel. */
  final boolean fromProxy;

  final String body;

  /** False if the body stalled, broke off or was too long to read. */
  final boolean hasWholeBody;

  final @Nullable Throwable fault;
  private final Map<String, String> headers;

  /** The headers' names are in lower case. */
  HttpResult(
      int status, boolean fromProxy, Map<String, String> headers, byte[] body, boolean whole) {
    this.status = status;
    this.fromProxy = fromProxy;
    this.headers = headers;
    this.body = new String(body, UTF_8);
    this.hasWholeBody = whole;
    this.fault = null;
  }

  HttpResult(Throwable fault) {
    this.status = 0;
    this.fromProxy = false;
    this.headers = Collections.emptyMap();
    this.body = "";
    this.hasWholeBody = false;
    this.fault = fault;
  }

  Kind kind() {
    if (status == 0) {
      return isUntrusted() || fault instanceof LinkageError ? Kind.HOPELESS : Kind.FAILED;
    }
    if (status == 408 || status == 429 || status >= 500) {
      return Kind.FAILED;
    }
    if (fromProxy) {
      return Kind.HOPELESS;
    }
    switch (status) {
      case 401:
      case 403:
      case 404:
      case 407:
        return Kind.HOPELESS;
      case 413:
        return Kind.TOO_LARGE;
      case 422:
        return Kind.PARTLY_WRITTEN;
      default:
        return status < 300 ? Kind.ACCEPTED : status < 400 ? Kind.HOPELESS : Kind.INVALID;
    }
  }

  boolean isUntrusted() {
    return isCausedBy(CertificateException.class) || isCausedBy(SSLPeerUnverifiedException.class);
  }

  boolean isTimeOut() {
    return isCausedBy(InterruptedIOException.class);
  }

  boolean isCausedBy(Class<? extends Throwable> type) {
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      if (type.isInstance(cause)) {
        return true;
      }
    }
    return false;
  }

  String header(String name) {
    return headers.getOrDefault(name, "").trim();
  }

  int quarantinedRows() {
    Matcher count = QUARANTINED.matcher(body);
    return count.find() ? Integer.parseInt(count.group(1)) : 0;
  }

  /** How long the server wants us to wait, in nanoseconds, or -1 if it does not say. */
  long askedPause() {
    double seconds = seconds(header("retry-after"));
    // Any answer may carry the rate limit's headers, but only a 429 is about them.
    if (seconds < 0 && status == 429) {
      seconds = seconds(header("x-ratelimit-reset"));
    }
    return seconds < 0 ? -1 : (long) (seconds * 1e9);
  }

  /** -1 if it is neither a number of seconds nor a date. */
  private static double seconds(String value) {
    if (value.matches("\\d+(\\.\\d+)?")) {
      return Double.parseDouble(value);
    }
    try {
      Instant then = ZonedDateTime.parse(value, DateTimeFormatter.RFC_1123_DATE_TIME).toInstant();
      return Math.max(0, Duration.between(Instant.now(), then).toMillis() / 1e3);
    } catch (DateTimeParseException e) {
      return -1;
    }
  }
}
