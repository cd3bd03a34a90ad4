package dev.resourcemon.internal.attribution;

import dev.resourcemon.internal.event.Column;
import dev.resourcemon.internal.event.Row;
import dev.resourcemon.internal.log.Formats;
import dev.resourcemon.internal.probe.jvm.HeapTypes;
import dev.resourcemon.internal.spool.Observation;
import dev.resourcemon.internal.spool.SpoolOutline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Says which types and which library fill a heap that grew in small steps. */
final class HeapLead implements Attribution {
  private static final int LISTED_TYPES = 5;

  /** Most of what a library holds is the JDK's arrays and strings, so a small share is a lead. */
  private static final double LIBRARY_SHARE = 0.05;

  private static final String PRIMITIVE_CODES = "BCDFIJSZ";
  private static final String[] PRIMITIVES = {
    "byte", "char", "double", "float", "int", "long", "short", "boolean"
  };

  /** The types whose packages begin with the same two names. */
  private static final class Library {
    List<String> sharedPackage;
    long bytes;

    Library(List<String> names) {
      sharedPackage = names;
    }

    void add(List<String> names, long size) {
      int shared = 0;
      while (shared < Math.min(names.size(), sharedPackage.size())
          && names.get(shared).equals(sharedPackage.get(shared))) {
        shared++;
      }
      sharedPackage = sharedPackage.subList(0, shared);
      bytes += size;
    }
  }

  private final List<Observation> histograms;

  HeapLead(SpoolOutline outline) {
    histograms = outline.observations(HeapTypes.TOPIC);
  }

  @Override
  public void addToFork(Row row) {
    for (Observation histogram : histograms) {
      List<String> types = new ArrayList<>();
      for (int i = 0; i < Math.min(LISTED_TYPES, histogram.texts.size()); i++) {
        types.add(sourceName(histogram.texts.get(i)) + " " + Formats.bytes(histogram.number(i)));
      }
      row.setTexts(Column.FORK_HEAP_TYPES, types.isEmpty() ? null : types);
      row.setText(Column.FORK_HEAP_LIBRARY, library(histogram));
    }
  }

  private static @Nullable String library(Observation histogram) {
    Map<List<String>, Library> libraries = new LinkedHashMap<>();
    long total = 0;
    for (int i = 0; i < histogram.texts.size(); i++) {
      total += histogram.number(i);
      List<String> names = Arrays.asList(sourceName(histogram.texts.get(i)).split("\\.", -1));
      List<String> packages = names.subList(0, names.size() - 1);
      if (!packages.isEmpty() && !isOfTheJdk(String.join(".", packages) + ".")) {
        libraries
            .computeIfAbsent(
                packages.subList(0, Math.min(2, packages.size())), key -> new Library(packages))
            .add(packages, histogram.number(i));
      }
    }
    double least = LIBRARY_SHARE * total;
    return libraries.values().stream()
        .filter(library -> library.bytes >= least)
        .max(Comparator.comparingLong(library -> library.bytes))
        .map(library -> String.join(".", library.sharedPackage))
        .orElse(null);
  }

  private static boolean isOfTheJdk(String prefix) {
    return prefix.matches("(java|javax|jdk|sun|com\\.sun)\\..*");
  }

  /** The JVM writes {@code String[]} as {@code [Ljava.lang.String;}. */
  private static String sourceName(String type) {
    if (!type.startsWith("[") || type.length() < 2) {
      return type;
    }
    String element = type.substring(1);
    int primitive = element.length() == 1 ? PRIMITIVE_CODES.indexOf(element) : -1;
    String name = primitive >= 0 ? PRIMITIVES[primitive] : element.replaceAll("^L(.*);$", "$1");
    return sourceName(name) + "[]";
  }
}
