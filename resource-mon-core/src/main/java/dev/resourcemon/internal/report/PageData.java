package dev.resourcemon.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.resourcemon.internal.analysis.ClassDigest;
import dev.resourcemon.internal.analysis.Entry;
import dev.resourcemon.internal.analysis.Listing;
import dev.resourcemon.internal.analysis.SessionDigest;
import dev.resourcemon.internal.analysis.TestRun;
import dev.resourcemon.internal.analysis.TimeSplit;
import dev.resourcemon.internal.analysis.Totals;
import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.RowValue;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The JSON that the page's model.js reads. It is private to the page, and free to change. */
final class PageData {
  private static final RowValue[] FIGURES = RowValue.values();
  private static final Column[] FACTS = {
    Column.EVENT_TYPE,
    Column.EXIT_STATUS,
    Column.CPU_COUNT,
    Column.MEM_TOTAL_BYTES,
    Column.CONTAINER_MEM_LIMIT_BYTES,
    Column.CONTAINER_CPU_LIMIT,
    Column.MAVEN_VERSION,
    Column.CI_REF,
    Column.CI_SHA,
    Column.GH_REF_NAME,
    Column.GH_SHA
  };

  private final JsonGenerator json;
  private final Map<String, Integer> repeated = new HashMap<>();

  /** Whole numbers are several times quicker to write than fractions. */
  private final double[] scales = new double[FIGURES.length];

  private PageData(JsonGenerator json) {
    this.json = json;
    for (int i = 0; i < scales.length; i++) {
      Column.Type type = FIGURES[i].type();
      scales[i] = type == Column.Type.SECONDS ? 1e6 : type == Column.Type.PERCENT ? 10 : 1;
    }
  }

  static void write(List<SessionDigest> sessions, long dropped, OutputStream out)
      throws IOException {
    try (JsonGenerator json = ScriptJson.open(out)) {
      new PageData(json).page(sessions, dropped);
    }
  }

  private void page(List<SessionDigest> sessions, long dropped) throws IOException {
    json.writeStartObject();
    json.writeNumberField("dropped", dropped);
    json.writeNumberField("descriptorFloor", Finding.DESCRIPTORS.floor());
    json.writeObjectFieldStart("scales");
    for (int i = 0; i < scales.length; i++) {
      json.writeNumberField(FIGURES[i].name(), (long) scales[i]);
    }
    json.writeEndObject();
    json.writeArrayFieldStart("sessions");
    for (SessionDigest session : sessions) {
      session(session);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void session(SessionDigest session) throws IOException {
    List<TestRun> tests = session.tests();
    json.writeStartObject();
    json.writeNumberField("start", session.start());
    json.writeBooleanField("profiled", session.isProfiled());
    facts(session.facts());
    totals(session.totals());
    split(session.split());
    classes(session.notableClasses());
    SpringData.write(session.springContexts(), json);
    json.writeArrayFieldStart("findings");
    for (Listing finding : session.findings()) {
      finding(finding, tests);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("tests");
    for (TestRun test : tests) {
      test(test, session.start());
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void facts(Row row) throws IOException {
    json.writeObjectFieldStart("facts");
    for (Column column : FACTS) {
      if (column.type() == Column.Type.STRING) {
        json.writeStringField(column.key(), row.text(column));
      } else {
        field(column.key(), row.figure(column));
      }
    }
    json.writeEndObject();
  }

  private void totals(Totals totals) throws IOException {
    json.writeObjectFieldStart("totals");
    json.writeNumberField("rows", totals.rows());
    json.writeNumberField("reruns", totals.reruns());
    json.writeNumberField("failed", totals.failed());
    json.writeNumberField("crashed", totals.crashed());
    json.writeNumberField("skipped", totals.skipped());
    field("seconds", totals.seconds());
    field("allocated", totals.allocated());
    json.writeBooleanField("severalModules", totals.hasSeveralModules());
    json.writeEndObject();
  }

  private void split(TimeSplit split) throws IOException {
    json.writeNumberField("forks", split.forks());
    json.writeObjectFieldStart("split");
    for (Map.Entry<String, Double> part : split.parts().entrySet()) {
      field(part.getKey(), part.getValue());
    }
    json.writeEndObject();
  }

  private void classes(List<ClassDigest> classes) throws IOException {
    json.writeArrayFieldStart("classes");
    for (ClassDigest each : classes) {
      json.writeStartObject();
      json.writeStringField("name", each.name);
      json.writeStringField("module", each.test.module);
      field("setUpAllocated", each.get(Column.CLASS_SETUP_ALLOC_BYTES));
      json.writeObjectFieldStart("amounts");
      for (Finding kind : Finding.values()) {
        if (!each.describe(kind).isEmpty()) {
          json.writeStringField(kind.title(), each.describe(kind));
        }
      }
      json.writeEndObject();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void finding(Listing finding, List<TestRun> tests) throws IOException {
    json.writeStartObject();
    json.writeStringField("kind", finding.kind().name());
    json.writeStringField("title", finding.kind().title());
    json.writeStringField("meaning", finding.kind().definition().meaning);
    json.writeStringField("weight", finding.kind().definition().weight.name());
    json.writeStringField("unit", finding.kind().definition().unit().name());
    json.writeBooleanField("pressing", finding.isPressing());
    json.writeStringField("advice", finding.advice());
    json.writeBooleanField("fault", finding.kind().isFault());
    json.writeNumberField("count", finding.count());
    json.writeArrayFieldStart("entries");
    for (Entry entry : finding.entries()) {
      json.writeStartObject();
      json.writeNumberField("test", entry.test == null ? -1 : tests.indexOf(entry.test));
      json.writeStringField("blames", entry.blames.name());
      json.writeStringField("subject", entry.subject);
      json.writeStringField("displayName", entry.displayName());
      json.writeStringField("amount", entry.amount);
      json.writeStringField("note", entry.note);
      field("size", entry.size);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void test(TestRun test, long sessionStart) throws IOException {
    json.writeStartArray();
    repeated(test.owner);
    repeated(test.module);
    repeated(test.execution);
    repeated(test.fork);
    repeated(test.outcome);
    json.writeString(test.member);
    json.writeString(test.displayName);
    json.writeString(test.leakedNames);

    append(test.attempt);
    append(test.overlapped ? 1 : 0);
    append(test.leakedThreads < 0 ? Double.NaN : test.leakedThreads);
    append(test.end == 0 ? Double.NaN : (double) (test.end - sessionStart));
    // The page reads a missing number at the end as absent.
    int known = scales.length;
    while (known > 0 && Double.isNaN(test.get(FIGURES[known - 1]))) {
      known--;
    }
    for (int i = 0; i < known; i++) {
      append(test.get(FIGURES[i]) * scales[i]);
    }

    json.writeEndArray();
  }

  /** The text the first time, and after that its number in the order of first appearance. */
  private void repeated(String text) throws IOException {
    Integer known = repeated.get(text);
    if (known == null) {
      repeated.put(text, repeated.size());
      json.writeString(text);
    } else {
      json.writeNumber(known.intValue());
    }
  }

  private void append(double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumber(Math.round(value));
    } else {
      json.writeNull();
    }
  }

  private void field(String name, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumberField(name, value);
    }
  }
}
