package dev.resourcemon.internal.delivery.http;

import dev.resourcemon.internal.delivery.ErrorMessages;
import dev.resourcemon.internal.log.Formats;
import dev.resourcemon.internal.log.Log;
import java.net.UnknownHostException;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The warnings of HTTP delivery: one for each cause, however many batches it hits. */
final class HttpWarnings {
  private static final int SHOWN_CHARS = 300;
  private static final String STOPPED = " Nothing more is sent. ";
  private static final String NOT_DELIVERED = " Rows were not delivered. ";

  private final Endpoint endpoint;
  private final @Nullable HttpProxy proxy;
  private final Timeouts timeouts;
  private final Log log;
  private final Set<String> causes = new HashSet<>();
  private long quarantined;

  HttpWarnings(Endpoint endpoint, @Nullable HttpProxy proxy, Timeouts timeouts, Log log) {
    this.endpoint = endpoint;
    this.proxy = proxy;
    this.timeouts = timeouts;
    this.log = log;
  }

  void ifExposed() {
    if (endpoint.isExposed(proxy)) {
      log.warn(
          "TINYBIRD_API_URL is plain HTTP, so anyone on the way to "
              + route()
              + " can read the token. Use https://.");
    }
  }

  /** Notes what is wrong with rows that Tinybird took, for {@link #sumUp}. */
  void accepted(HttpResult result, int rows) {
    quarantined += Math.min(rows, result.quarantinedRows());
  }

  void unacknowledged(HttpResult result) {
    String what =
        result.body.trim().startsWith("<")
            ? "a web page"
            : result.hasWholeBody ? "text that is not JSON" : "a body that could not be read whole";
    once(
        "unacknowledged",
        route()
            + " answered with "
            + what
            + " "
            + answer(result)
            + ", which does not acknowledge a write, so the rows count as undelivered. Check TINYBIRD_API_URL and the proxy. A collector of your own must answer with JSON or with no body.");
  }

  void notWaitedFor() {
    once(
        "202",
        route()
            + " answered HTTP 202, which does not acknowledge a write, so the rows count as undelivered. If it never acknowledges, set -Dtinybird.wait=false.");
  }

  void undelivered(HttpResult result) {
    if (result.fault == null) {
      once(result.status >= 500 ? "5xx" : Integer.toString(result.status), refusal(result));
    } else if (result.fault instanceof LinkageError) {
      once("jvm", ErrorMessages.unfitJvm((LinkageError) result.fault));
    } else {
      once(result.isUntrusted() ? "trust" : "connection", failure(result, result.fault));
    }
  }

  void rowTooLarge(int bytes) {
    once(
        "size",
        "a row of "
            + Formats.bytes(bytes)
            + " does not fit in a request, so it was not delivered. Shorten its longest text.");
  }

  void outOfTime(boolean throughFailures) {
    long limit = throughFailures ? timeouts.failureLimit : timeouts.totalLimit;
    once(
        "time",
        "waited "
            + Formats.seconds(limit / 1e9)
            + " in all for requests to "
            + route()
            + (throughFailures ? " that failed or hung." : " that were slow.")
            + STOPPED
            + (endpoint.waits() && !throughFailures
                ? "Without tinybird.wait, Tinybird answers sooner."
                : "Check the service and the network."));
  }

  void deadlineMissed() {
    once("deadline", "the build is ending, and cannot wait for " + route() + " to take the rest.");
  }

  void sumUp() {
    if (quarantined > 0) {
      log.warn(
          "Tinybird quarantined "
              + Formats.count(quarantined, "row")
              + ", which queries will not see. The reasons are in "
              + endpoint.datasource()
              + "_quarantine. Usually the datasource has a column that the rows lack, and that is not Nullable.");
    }
  }

  private String refusal(HttpResult result) {
    String answer = answer(result) + ".";
    if (result.fromProxy || result.status == 407) {
      return (proxy == null ? "a proxy" : proxy)
          + " did not let us through to "
          + endpoint.base()
          + " "
          + answer
          + NOT_DELIVERED
          + (result.status == 407
              ? "Check its user and password."
              : "Check that it allows the host.");
    }
    String source = endpoint.token().source();
    String datasource = endpoint.datasource();
    switch (result.status) {
      case 401:
        return "Tinybird does not accept the token "
            + answer
            + STOPPED
            + "Check "
            + source
            + ", and that TINYBIRD_API_URL is the host of its region.";
      case 403:
        return "the token may not append to "
            + datasource
            + " "
            + answer
            + STOPPED
            + "Put a token with the APPEND scope for that datasource in "
            + source
            + ", and check that TINYBIRD_API_URL is the host of its region.";
      case 404:
        return endpoint.base()
            + " has no datasource "
            + datasource
            + " "
            + answer
            + STOPPED
            + "Set TINYBIRD_API_URL to the host of your workspace's region, and create the datasource with tb deploy.";
      case 413:
        return "even a single row is too large for "
            + route()
            + " "
            + answer
            + NOT_DELIVERED
            + "Raise the request size limit of any gateway on the way.";
      case 422:
        return "Tinybird did not write all rows of a request "
            + answer
            + " They all count as undelivered: the endpoints drop a row that arrives twice. Usually a materialized view has failed, so fix that first.";
      case 429:
        return "Tinybird's rate limit held for a request and its retry "
            + answer
            + NOT_DELIVERED
            + "Raise tinybird.batchSize in all builds, so that they make fewer requests.";
      default:
        return otherRefusal(result, answer);
    }
  }

  private String otherRefusal(HttpResult result, String answer) {
    if (result.status < 400) {
      return endpoint.base()
          + " redirects to \""
          + foreign(result.header("location"))
          + "\" (HTTP "
          + result.status
          + "), where the token does not follow."
          + STOPPED
          + "If you trust that host, set TINYBIRD_API_URL to it.";
    }
    if (result.kind() == HttpResult.Kind.FAILED) {
      return route()
          + " failed a request and its retry "
          + answer
          + NOT_DELIVERED
          + "Check the state of the service.";
    }
    return route()
        + " refused a request as invalid "
        + answer
        + NOT_DELIVERED
        + "Check tinybird.datasource and TINYBIRD_API_URL.";
  }

  private String failure(HttpResult result, Throwable fault) {
    String reason = foreign(ErrorMessages.reason(fault));
    if (result.isUntrusted()) {
      return "the certificate of "
          + route()
          + " is not trusted ("
          + reason
          + ")."
          + STOPPED
          + "Check the host name, or add the issuer to the JVM's trust store (-Djavax.net.ssl.trustStore in MAVEN_OPTS).";
    }
    if (result.isTimeOut()) {
      reason = "no answer in " + Formats.seconds(timeouts.request / 1e9);
    } else if (result.isCausedBy(UnknownHostException.class)) {
      reason = "unknown host " + reason;
    }
    return "cannot reach "
        + route()
        + " ("
        + reason
        + ")."
        + NOT_DELIVERED
        + "Check TINYBIRD_API_URL, the network and the proxy settings.";
  }

  private String route() {
    return endpoint.base() + (proxy == null ? "" : " through " + proxy);
  }

  private String answer(HttpResult result) {
    String body = foreign(result.body);
    return "(HTTP " + result.status + (body.isEmpty() ? "" : ": " + body) + ")";
  }

  /** Makes a server's or a library's text fit for the log. */
  private String foreign(String text) {
    String safe = endpoint.token().hideIn(text).replaceAll("\\s+", " ").trim();
    return safe.length() > SHOWN_CHARS ? safe.substring(0, SHOWN_CHARS) + "..." : safe;
  }

  private void once(String cause, String message) {
    if (causes.add(cause)) {
      log.warn(message);
    }
  }
}
