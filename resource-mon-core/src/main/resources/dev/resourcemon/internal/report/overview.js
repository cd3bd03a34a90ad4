// The top of the page: what ran, and the findings.

const RESULTS = [
  ["Passed", ".good"],
  ["Tests failed", ".bad"],
  ["Interrupted", ".warn"],
  ["Build failed", ".bad"],
  ["Usage error", ".bad"],
  ["No test ran", ""],
];

const EXPLANATIONS = {
  CRASH: "The JVM died while these ran.",
  SLOW: "Wall-clock time, with set-up and tear-down.",
  ALLOCATION: "Heap allocated, whether or not it was kept.",
  SETUP: "Time before the class's first test.",
  THREADS: "Started by the test, and still running after it.",
  DESCRIPTORS: "Files and sockets still open after the test.",
  WRITES: "Bytes written to files, sockets and output.",
  MEMORY: "Fall in the machine's available memory.",
  DISK: "Fall in the volume's free space.",
};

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

function showFindings(session, open) {
  const cards = session.findings.map((finding) => {
    const tone = finding.kind === "CRASH" ? ".bad" : finding.fault ? ".warn" : "";
    const unlisted = finding.count - finding.entries.length;
    return el(
      `article.panel.finding${tone}`,
      el("h3", finding.title),
      el("p.quiet", EXPLANATIONS[finding.kind]),
      el("ol", finding.entries.map((entry) => el("li", entryButton(finding, entry)))),
      finding.fault && unlisted > 0 && el("p.quiet", `And ${count(unlisted, "more test")}.`),
    );
  });
  const nothing = session.totals.rows
    ? "Nothing stands out: no test was slow or heavy, and none was seen to leak."
    : "No test was recorded.";
  byId("findings").replaceChildren(...(cards.length ? cards : [el("p.panel.quiet", { id: "nothing" }, nothing)]));

  function entryButton(finding, entry) {
    const test = session.tests[entry.test];
    const isSetup = finding.kind === "SETUP";
    const note = [
      session.totals.severalModules && test.artifact,
      test.attempt > 1 && `attempt ${test.attempt}`,
      finding.kind === "THREADS" && test.leakedNames,
      isSetup && test.SETUP_ALLOCATED > 0 && `${bytes(test.SETUP_ALLOCATED)} allocated`,
    ].filter(Boolean);
    return el(
      "button",
      { type: "button", click: () => open(test) },
      nameOf(test, { short: true, member: isSetup ? "" : test.member }),
      el("b", entry.amount),
      note.length > 0 && el("small.quiet.clip", note.join(" · ")),
      !finding.fault && el("span.bar", { style: `width: ${(100 * entry.size) / finding.entries[0].size}%` }),
    );
  }
}
