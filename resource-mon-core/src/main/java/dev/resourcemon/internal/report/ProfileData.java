package dev.resourcemon.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.resourcemon.internal.analysis.Entry;
import dev.resourcemon.internal.analysis.Listing;
import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.profile.FlameGraph;
import dev.resourcemon.internal.profile.Profile;
import dev.resourcemon.internal.profile.Subject;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The JSON that the page's profile.js reads. It is private to the page, and free to change. */
final class ProfileData {
  private final JsonGenerator json;
  private final Map<String, Integer> names = new LinkedHashMap<>();

  private ProfileData(JsonGenerator json) {
    this.json = json;
  }

  static void write(Profile profile, OutputStream out) throws IOException {
    try (JsonGenerator json = ScriptJson.open(out)) {
      new ProfileData(json).profile(profile);
    }
  }

  private void profile(Profile profile) throws IOException {
    List<Subject> subjects = profile.subjects();
    json.writeStartObject();
    json.writeNumberField("start", profile.session().start());
    json.writeArrayFieldStart("files");
    for (Path file : profile.files()) {
      json.writeString(file.toString());
    }
    json.writeEndArray();
    json.writeArrayFieldStart("answers");
    for (Listing finding : profile.session().findings()) {
      for (Entry entry : finding.entries()) {
        answer(
            profile,
            finding.kind(),
            entry,
            subjects.indexOf(profile.subjectOf(finding.kind(), entry)));
      }
    }
    json.writeEndArray();
    json.writeArrayFieldStart("subjects");
    for (Subject subject : subjects) {
      subject(subject);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("names");
    for (String name : names.keySet()) {
      json.writeString(name);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void answer(Profile profile, Finding kind, Entry entry, int subject) throws IOException {
    json.writeStartObject();
    json.writeStringField("kind", kind.name());
    json.writeStringField("subject", entry.subject);
    json.writeNumberField("size", entry.size);
    json.writeNumberField("graph", subject);
    json.writeArrayFieldStart("causes");
    for (String cause : profile.causes(kind, entry)) {
      json.writeString(cause);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void subject(Subject subject) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", subject.name);
    json.writeStringField("module", subject.module);
    json.writeStringField("phase", subject.phase);
    json.writeNumberField("attempt", subject.test == null ? 1 : subject.test.attempt);
    graphs("time", subject.micros(), subject.timeSamples(), subject::time);
    graphs("allocation", subject.drawnBytes(), subject.allocationSamples(), subject::allocation);
    json.writeEndObject();
  }

  private void graphs(String measure, long total, long samples, Function<Boolean, FlameGraph> graph)
      throws IOException {
    json.writeObjectFieldStart(measure);
    json.writeNumberField("total", total);
    json.writeNumberField("samples", samples);
    for (boolean folded : new boolean[] {true, false}) {
      json.writeArrayFieldStart(folded ? "folded" : "whole");
      tree(graph.apply(folded).pruned());
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  /** Each node is its name's number, its weight and its number of children, which follow it. */
  private void tree(FlameGraph.Node root) throws IOException {
    Deque<FlameGraph.Node> pending = new ArrayDeque<>(Collections.singletonList(root));
    while (!pending.isEmpty()) {
      FlameGraph.Node node = pending.pop();
      List<FlameGraph.Node> children = node.children();
      json.writeNumber(
          names.computeIfAbsent(node.kind + " " + node.name, name -> names.size()).intValue());
      json.writeNumber(node.weight());
      json.writeNumber(children.size());
      Collections.reverse(children);
      children.forEach(pending::push);
    }
  }
}
