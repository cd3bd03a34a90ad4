package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.probe.spring.KeyPart;
import dev.resourcemon.internal.probe.spring.KeyPart.Kind;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** How the configuration of one Spring context differs from that of an earlier one. */
final class KeyDifference {
  private static final int MOST_TOLD = 12;

  private final Map<Kind, List<String>> byKind = new EnumMap<>(Kind.class);
  private int changed;

  KeyDifference(SpringLoad load, SpringLoad earlier) {
    for (KeyPart part : load.parts.values()) {
      KeyPart other = earlier.parts.get(part.name);
      if (other == null) {
        add(part, part.kind == Kind.SLICE ? "is a " : "adds ");
      } else if (part.differsFrom(other, load.fork == earlier.fork)) {
        addChanged(part);
      }
    }
    boolean otherSlice = byKind.containsKey(Kind.SLICE);
    for (KeyPart other : earlier.parts.values()) {
      if (!load.parts.containsKey(other.name) && !(otherSlice && other.kind == Kind.SLICE)) {
        add(other, other.kind == Kind.SLICE ? "is no " : "lacks ");
      }
    }
    if (load.depth != earlier.depth) {
      add(Kind.CONFIGURATION, "has another number of parent contexts");
    }
    if (byKind.size() > 1) {
      byKind.remove(Kind.DETAIL);
    }
  }

  private void addChanged(KeyPart part) {
    changed += part.kind == Kind.DETAIL ? 0 : 1;
    if (part.kind == Kind.NO_EQUALS) {
      add(Kind.NO_EQUALS, part.name + " has no equals and hashCode");
    } else if (part.kind == Kind.MOCK) {
      add(Kind.MOCK, "has another field name or setting for " + part.name);
    } else {
      add(part, "changes ");
    }
  }

  /** A missing {@code equals} does no harm until two classes have the customizer. */
  private void add(KeyPart part, String verb) {
    add(part.kind == Kind.NO_EQUALS ? Kind.CUSTOMIZER : part.kind, verb + part.name);
  }

  private void add(Kind kind, String text) {
    byKind.computeIfAbsent(kind, first -> new ArrayList<>()).add(text);
  }

  boolean isNone() {
    return byKind.isEmpty();
  }

  /** Whether the two are meant to have other beans, so that one could not do for both. */
  boolean isByDesign() {
    return count(Kind.SLICE) + count(Kind.CONFIGURATION) + count(Kind.PROFILE) > 0;
  }

  /** A part that both have, though not alike, is nearer than one that only one has. */
  long distance() {
    long distance = 1_000_000L * count(Kind.SLICE) - changed;
    distance += 1000L * (count(Kind.CONFIGURATION) + count(Kind.PROFILE));
    for (List<String> texts : byKind.values()) {
      distance += 2L * texts.size();
    }
    return distance;
  }

  /** The word for the largest difference. There must be one. */
  String cause() {
    switch (byKind.keySet().iterator().next()) {
      case SLICE:
      case CONFIGURATION:
        return "configuration";
      case PROFILE:
        return "profiles";
      case MOCK:
        return "mocks";
      case PROPERTY:
        return "properties";
      case NO_EQUALS:
        return "no_equals";
      default:
        String first = texts().get(0);
        return first.contains("propert")
            ? "properties"
            : first.endsWith(" profile")
                ? "profiles"
                : first.contains(" configuration ") ? "configuration" : "customizer";
    }
  }

  /** The largest first. Another kind of test differs in dozens of ways that need no telling. */
  List<String> texts() {
    List<String> all = new ArrayList<>();
    for (Map.Entry<Kind, List<String>> each : byKind.entrySet()) {
      if (each.getKey() == Kind.SLICE || count(Kind.SLICE) == 0) {
        all.addAll(each.getValue());
      }
    }
    int more = all.size() - MOST_TOLD;
    if (more > 1) {
      all.subList(MOST_TOLD, all.size()).clear();
      all.add(more + " more differences");
    }
    return all;
  }

  private int count(Kind kind) {
    List<String> texts = byKind.get(kind);
    return texts == null ? 0 : texts.size();
  }
}
