// The top of the page: what ran, and the findings.

const RESULTS = [
  ["Passed", ".good"],
  ["Tests failed", ".bad"],
  ["Interrupted", ".warn"],
  ["Build failed", ".bad"],
  ["Usage error", ".bad"],
  ["No test ran", ""],
];

function resultOf({ facts }) {
  if (facts.event_type !== "session_end") return ["Unfinished", ".warn"];
  return RESULTS[facts.exit_status] ?? ["Finished", ""];
}

function showHeader(session) {
  const { facts, totals } = session;
  const [result, tone] = resultOf(session);
  byId("result").replaceChildren(el(`span.badge${tone}`, result));
  byId("facts").textContent = [
    dateTime(session.start),
    [facts.ci_ref || facts.gh_ref_name, (facts.ci_sha || facts.gh_sha)?.slice(0, 7)].filter(Boolean).join(" at "),
    facts.cpu_count && count(facts.cpu_count, "CPU"),
    facts.mem_total_bytes && `${bytes(facts.mem_total_bytes)} of memory`,
    facts.container_cpu_limit && `limited to ${count(facts.container_cpu_limit, "CPU")}`,
    facts.container_mem_limit_bytes && `limited to ${bytes(facts.container_mem_limit_bytes)}`,
    facts.maven_version && `Maven ${facts.maven_version}`,
    session.profiled && "profiled, so left out of trends",
  ]
    .filter(Boolean)
    .join(" · ");
  const figures = pairs([
    ["Tests", totals.rows - totals.reruns, number],
    ["Failed", totals.failed || NaN, number],
    ["Crashed", totals.crashed || NaN, number],
    ["Reruns", totals.reruns || NaN, number],
    ["Skipped", totals.skipped || NaN, number],
    ["Time in tests", totals.seconds, seconds],
    ["Allocated", totals.allocated, bytes],
  ]);
  byId("totals").replaceChildren(...figures.children);
  byId("notice").hidden = !session.trimmed;
  byId("notice").textContent =
    `The timeline and the table hold the ${number(session.tests.length)} costliest of ` +
    `${count(totals.rows, "test")}. The totals and findings cover them all.`;
}

function showFindings(session, open, profiles) {
  const cards = session.findings.map((finding) => {
    const tone = finding.weight === "FAILURE" ? ".bad" : finding.pressing ? ".warn" : "";
    const unlisted = finding.count - finding.entries.length;
    return el(
      `article.panel.finding${tone}`,
      el("h3", finding.title),
      el("p.quiet", finding.meaning),
      el("ol", finding.entries.map((entry) => el("li", entryButton(finding, entry), profiles?.answerTo(finding, entry)))),
      finding.fault && unlisted > 0 && el("p.quiet", `And ${number(unlisted)} more.`),
      el("p.advice", finding.pressing && el("b", "Fix: "), finding.advice),
    );
  });
  // What needs mending comes first, in rows. The other cards differ much in height, so they fill columns.
  const pressing = session.findings.filter((finding) => finding.pressing).length;
  const calm = cards.splice(pressing);
  if (calm.length > 0) cards.push(el("div.calm", { style: `column-count: ${Math.min(3, calm.length)}` }, calm));
  const nothing = session.totals.rows
    ? "Nothing stands out: no test was slow or heavy, and none was seen to leak."
    : "No test was recorded.";
  const quiet = session.findings.every((finding) => finding.weight === "NOTE" && !finding.pressing);
  byId("findings").replaceChildren(...(quiet ? [el("p.panel.quiet", { id: "nothing" }, nothing)] : []), ...cards);

  function entryButton(finding, entry) {
    const test = session.tests[entry.test];
    const owner = entry.blames === "CLASS" && classOf(session, test, entry.subject);
    const note = [
      test && session.totals.severalModules && test.artifact,
      entry.blames === "TEST" && test.attempt > 1 && `attempt ${test.attempt}`,
      entry.displayName,
      entry.note,
      finding.kind === "SETUP" && owner?.setUpAllocated > 0 && `${bytes(owner.setUpAllocated)} allocated`,
    ].filter(Boolean);
    const whole = finding.unit === "SHARE" ? 1 : finding.entries[0].size;
    return el(
      test ? "button.entry" : "div.entry",
      test ? { type: "button", click: () => open(test, owner || undefined) } : {},
      subjectOf(entry, test),
      el("b", entry.amount),
      note.length > 0 && el("small.quiet", note.join(" · ")),
      !finding.fault && el("span.bar", { style: `width: ${Math.min(100, (100 * entry.size) / whole)}%` }),
    );
  }
}

function subjectOf({ blames, subject }, test) {
  if (blames === "TEST") return nameOf(test, { short: true });
  if (blames === "NOBODY") return el("span.name", subject);
  return el("span.name", { title: subject }, el("span.clip", subject.slice(subject.lastIndexOf(".") + 1)));
}
