package dev.resourcemon.internal.export;

import dev.resourcemon.internal.analysis.Entry;
import dev.resourcemon.internal.analysis.Listing;
import dev.resourcemon.internal.analysis.SessionDigest;
import dev.resourcemon.internal.gate.Verdict;
import dev.resourcemon.internal.gate.Violation;
import dev.resourcemon.internal.profile.Profile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that one build has to tell a machine. */
public final class BuildFindings {
  final SessionDigest session;
  final List<Verdict> verdicts;
  private final @Nullable Profile profile;
  private final SourceFiles sources;

  public BuildFindings(
      SessionDigest session,
      @Nullable Profile profile,
      List<Verdict> verdicts,
      SourceFiles sources) {
    this.session = session;
    this.profile = profile;
    this.verdicts = verdicts;
    this.sources = sources;
  }

  /** The worst first. */
  List<Item> itemsOf(Listing listing) {
    List<Item> items = new ArrayList<>();
    for (Entry entry : listing.allEntries()) {
      // A profile keeps the stacks of only those entries that the report shows.
      List<String> causes =
          profile == null || items.size() >= listing.entries().size()
              ? Collections.emptyList()
              : profile.causes(listing.kind(), entry);
      items.add(new Item(listing.kind(), entry, causes, sources));
    }
    return items;
  }

  Item itemOf(Verdict verdict, Violation violation) {
    return new Item(verdict.module, violation, sources);
  }
}
