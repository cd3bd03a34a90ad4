package dev.resourcemon.internal.profile.jfr;

import dev.resourcemon.internal.profile.RecordingSamples;
import dev.resourcemon.internal.profile.Reference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedObject;
import org.jspecify.annotations.Nullable;

/** Reads a sampled object that is still alive, with the references that lead to it. */
final class OldObjects {
  /** The JVM writes 200 at most; a garbled file could hold a loop. */
  private static final int MOST_REFERENCES = 1000;

  private OldObjects() {}

  static void report(RecordedEvent event, JfrStacks stacks, RecordingSamples samples) {
    RecordedObject object = event.getValue("object");
    if (object == null) {
      return;
    }
    String type = stacks.typeName(object.getClass("type"));
    long bytes = Math.max(0, event.getInt("arrayElements")) * elementBytes(type);
    samples.kept(
        JfrReader.start(event),
        JfrReader.nanos(event.getInstant("allocationTime")),
        stacks.of(event),
        type,
        bytes,
        root(event.getValue("root")),
        path(object, stacks));
  }

  private static List<Reference> path(RecordedObject kept, JfrStacks stacks) {
    List<Reference> path = new ArrayList<>();
    String field = "";
    for (RecordedObject object = kept; object != null && path.size() < MOST_REFERENCES; ) {
      path.add(
          new Reference(
              stacks.typeName(object.getClass("type")), field, text(object, "description")));
      RecordedObject referrer = object.getValue("referrer");
      if (referrer == null) {
        break;
      }
      if (referrer.getInt("skip") > 0) {
        path.add(new Reference("", "", ""));
      }
      field = text(referrer.getValue("field"), "name");
      object = referrer.getValue("object");
    }
    Collections.reverse(path);
    return path;
  }

  private static String root(@Nullable RecordedObject root) {
    String description = text(root, "description");
    String thread = "Thread Name: ";
    return description.startsWith(thread)
        ? "thread " + description.substring(thread.length())
        : root == null ? "" : "the JVM";
  }

  private static String text(@Nullable RecordedObject object, String field) {
    String text = object == null ? null : object.getString(field);
    return text == null ? "" : text;
  }

  private static long elementBytes(String type) {
    switch (type) {
      case "byte[]":
      case "boolean[]":
        return 1;
      case "char[]":
      case "short[]":
        return 2;
      case "long[]":
      case "double[]":
        return 8;
      default:
        return 4;
    }
  }
}
