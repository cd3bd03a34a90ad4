package dev.resourcemon.internal.export;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.resourcemon.internal.analysis.Listing;
import dev.resourcemon.internal.catalog.Unit;
import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.gate.Verdict;
import dev.resourcemon.internal.gate.Violation;
import dev.resourcemon.internal.io.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Writes the file that docs/findings-json.md describes. A field that is there stays. */
public final class FindingsJson {
  public static final String NAME = "findings.json";
  private static final int VERSION = 1;

  private final BuildFindings build;
  private final Path directory;
  private final JsonGenerator json;

  private FindingsJson(BuildFindings build, Path directory, JsonGenerator json) {
    this.build = build;
    this.directory = directory;
    this.json = json;
  }

  /** Source files are given relative to the directory. */
  public static void write(BuildFindings build, Path directory, Path file) throws IOException {
    Folders.replace(
        file,
        out -> {
          try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
            new FindingsJson(build, directory, json.useDefaultPrettyPrinter()).writeBuild();
            json.writeRaw('\n');
          }
        });
  }

  private void writeBuild() throws IOException {
    json.writeStartObject();
    json.writeNumberField("version", VERSION);
    text("session_id", build.session.facts().text(Column.SESSION_ID));
    number("exit_status", build.session.facts().figure(Column.EXIT_STATUS));
    text("directory", directory.toString());
    long unlisted = 0;
    json.writeArrayFieldStart("findings");
    for (Listing listing : build.session.findings()) {
      for (Item item : build.itemsOf(listing)) {
        json.writeStartObject();
        writeItem(item);
        json.writeEndObject();
      }
      unlisted += listing.kind().isFault() ? listing.count() - listing.allEntries().size() : 0;
    }
    json.writeEndArray();
    json.writeNumberField("unlisted_faults", unlisted);
    json.writeArrayFieldStart("gate");
    for (Verdict verdict : build.verdicts) {
      writeVerdict(verdict);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void writeVerdict(Verdict verdict) throws IOException {
    json.writeStartObject();
    text("module", verdict.module);
    text("verdict", word(verdict.result));
    json.writeArrayFieldStart("problems");
    for (String problem : verdict.problems) {
      json.writeString(problem);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("warnings");
    for (String warning : verdict.warnings) {
      json.writeString(warning);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("violations");
    for (Violation violation : verdict.violations) {
      json.writeStartObject();
      text("measure", violation.measure.key);
      number("limit", violation.limit);
      writeItem(build.itemOf(verdict, violation));
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeNumberField("unlisted_violations", verdict.unlisted);
    json.writeEndObject();
  }

  private void writeItem(Item item) throws IOException {
    text("kind", word(item.kind));
    text("weight", word(item.kind.definition().weight));
    text("title", item.kind.title());
    text("subject", item.subject);
    text("module", item.module);
    text("execution", item.execution);
    text("class", item.testClass);
    text("test", item.test);
    number("value", item.value);
    text("unit", item.unit == Unit.TIME ? "seconds" : word(item.unit));
    text("amount", item.amount);
    text("cause", item.cause);
    text("advice", item.advice);
    source("source", item.source);
    source("cause_source", item.causeSource);
  }

  private void source(String name, @Nullable Source source) throws IOException {
    if (source != null) {
      json.writeObjectFieldStart(name);
      text("file", source.relativeTo(directory));
      number("line", source.line > 0 ? source.line : Double.NaN);
      json.writeEndObject();
    }
  }

  private void text(String name, @Nullable String text) throws IOException {
    if (text != null && !text.isEmpty()) {
      json.writeStringField(name, text);
    }
  }

  private void number(String name, double value) throws IOException {
    if (Double.isFinite(value) && value == Math.rint(value)) {
      json.writeNumberField(name, (long) value);
    } else if (Double.isFinite(value)) {
      json.writeNumberField(name, Math.rint(value * 1e6) / 1e6);
    }
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
