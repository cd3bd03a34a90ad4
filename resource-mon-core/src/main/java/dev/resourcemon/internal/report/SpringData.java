package dev.resourcemon.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.resourcemon.internal.analysis.SpringBuilds;
import dev.resourcemon.internal.analysis.SpringContext;
import java.io.IOException;
import java.util.List;

/** The JSON that the page's spring.js reads. */
final class SpringData {
  private SpringData() {}

  static void write(List<SpringContext> contexts, JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("spring");
    for (SpringContext context : contexts) {
      json.writeStartObject();
      json.writeStringField("name", context.name);
      json.writeStringField("module", context.module);
      json.writeNumberField("seconds", context.seconds());
      json.writeNumberField("tests", context.tests());
      json.writeArrayFieldStart("users");
      for (String user : context.users) {
        json.writeString(user);
      }
      json.writeEndArray();
      json.writeArrayFieldStart("builds");
      for (SpringBuilds builds : context.builds) {
        write(builds, json);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void write(SpringBuilds builds, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("by", builds.test.owner);
    json.writeNumberField("times", builds.times());
    json.writeNumberField("seconds", builds.seconds());
    json.writeStringField("reason", builds.reason());
    json.writeBooleanField("avoidable", builds.isAvoidable());
    json.writeBooleanField("failed", builds.failed());
    json.writeEndObject();
  }
}
