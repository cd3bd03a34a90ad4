package dev.resourcemon.internal.delivery.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.util.Locale;
import java.util.regex.Pattern;

/** Tells a 2xx answer that says the rows were taken from one such as a proxy's sign-in page. */
final class Acknowledgement {
  /** It spares the usual build the loading of Jackson's parser. */
  private static final Pattern OF_EVENTS_API =
      Pattern.compile("\\{\\s*\"successful_rows\":\\s*\\d+,\\s*\"quarantined_rows\":\\s*\\d+\\s*}");

  private Acknowledgement() {}

  /** The Events API answers with JSON. A plain collector may also answer with nothing. */
  static boolean isGivenBy(HttpResult result) {
    if (!result.hasWholeBody) {
      return result.header("content-type").toLowerCase(Locale.ROOT).contains("json");
    }
    String body = result.body.trim();
    return body.isEmpty() || OF_EVENTS_API.matcher(body).matches() || isJson(body);
  }

  private static boolean isJson(String text) {
    try (JsonParser parser = new JsonFactory().createParser(text)) {
      while (parser.nextToken() != null) {
        parser.skipChildren();
      }
      return true;
    } catch (IOException invalid) {
      return false;
    }
  }
}
