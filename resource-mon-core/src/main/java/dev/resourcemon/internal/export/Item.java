package dev.resourcemon.internal.export;

import dev.resourcemon.internal.analysis.Entry;
import dev.resourcemon.internal.analysis.TestRun;
import dev.resourcemon.internal.catalog.Finding;
import dev.resourcemon.internal.catalog.Scope;
import dev.resourcemon.internal.catalog.Unit;
import dev.resourcemon.internal.gate.Violation;
import dev.resourcemon.internal.log.Formats;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An entry of a finding, or a case over one of the gate's limits. Absent text is empty. */
final class Item {
  final Finding kind;

  /** A test's id, a class, or plain words. */
  final String subject;

  final double value;
  final Unit unit;
  final String amount;
  final String cause;
  final String advice;
  String module = "";
  String execution = "";
  String testClass = "";
  String test = "";

  /** Where the test or the class is declared. */
  @Nullable Source source;

  /** The line of the project that the cause names. */
  @Nullable Source causeSource;

  /** The causes are a profile's lines on the entry. */
  Item(Finding kind, Entry entry, List<String> causes, SourceFiles sources) {
    this.kind = kind;
    subject = entry.subject;
    value = entry.size;
    // Programs go by their memory where that is known, and by their number where it is not.
    unit = entry.amount.equals(Formats.bytes((long) value)) ? Unit.BYTES : kind.definition().unit();
    amount = entry.amount;
    List<String> all = new ArrayList<>(causes);
    all.add(0, entry.note);
    all.removeAll(Collections.singleton(""));
    cause = String.join("; ", all);
    advice = entry.advice(kind);
    TestRun witness = entry.witness();
    if (witness != null) {
      module = witness.module;
      execution = witness.execution;
    }
    if (entry.blames != Entry.Blames.NOBODY) {
      locate(entry.blames == Entry.Blames.TEST, sources);
    }
    causeSource =
        entry.frame().isEmpty()
            ? firstFrameIn(cause, sources)
            : sources.ofFrame(module, entry.frame());
  }

  Item(String module, Violation violation, SourceFiles sources) {
    kind = violation.measure.finding;
    subject = violation.bareName();
    value = violation.value;
    unit = violation.measure.unit;
    amount = unit.rounded(value);
    cause = violation.origin;
    advice = kind.definition().advice();
    this.module = module;
    execution = violation.executionName();
    Scope scope = violation.measure.scope;
    if (scope != Scope.FORK && scope != Scope.MODULE) {
      locate(scope == Scope.TEST, sources);
    }
  }

  private void locate(boolean isTest, SourceFiles sources) {
    int classEnd = endOfName(0, "#~");
    testClass = subject.substring(0, classEnd);
    test = isTest ? subject : "";
    String method =
        isTest && subject.startsWith("#", classEnd)
            ? subject.substring(classEnd + 1, endOfName(classEnd + 1, "([~")).trim()
            : null;
    source = sources.declaration(module, testClass, method);
  }

  private int endOfName(int from, String endings) {
    int end = from;
    while (end < subject.length() && endings.indexOf(subject.charAt(end)) < 0) {
      end++;
    }
    return end;
  }

  /** The summary words a place as "at shop.Cart.add:12" or as "in shop.Cart.add". */
  private @Nullable Source firstFrameIn(String text, SourceFiles sources) {
    String[] words = text.replace(',', ' ').replace(';', ' ').split(" ", -1);
    for (int i = 1; i < words.length; i++) {
      boolean place = words[i - 1].equals("at") || words[i - 1].equals("in");
      Source found = place ? sources.ofFrame(module, words[i]) : null;
      if (found != null) {
        return found;
      }
    }
    return null;
  }
}
