// All that is known of one test, with its trends, in a dialog.

class Detail {
  constructor(reveal) {
    this.reveal = reveal;
    this.dialog = byId("detail");
    this.plots = [];
    // The content fills the dialog, so only a click on the backdrop has the dialog as its target.
    this.dialog.onclick = (event) => event.target === this.dialog && this.dialog.close();
  }

  open(test, owner = {}) {
    this.plots.forEach((plot) => plot.destroy());
    const trends = TRENDS.map((trend) => ({ ...trend, values: trendOf(test, trend.measure), holder: el("div.trend") }))
      .filter(({ values }) => values.filter(known).length > 1);
    const reveal = () => {
      this.dialog.close();
      this.reveal(test);
    };
    const content = el(
      "div",
      el("h2.name", { id: "detail-title", tabindex: -1, autofocus: "", style: "outline: none" }, test.id),
      el("p.quiet", badgesOf(test).flatMap((badge) => [badge, " "]), test.displayName),
      test.overlapped && el("p.warn", "Other tests ran in this JVM at the same time, so the fork's figures are shared."),
      el("div.columns", this.blocks(test, owner)),
      trends.map(({ holder }) => holder),
      el(
        "div.controls",
        known(test.end) && el("button", { type: "button", click: reveal }, "Show on the timeline"),
        el("button", { type: "button", click: () => this.dialog.close() }, "Close"),
      ),
    );
    this.dialog.replaceChildren(content);
    this.dialog.showModal();
    this.plots = trends.map((trend) => this.plot(trend));
  }

  blocks(test, owner) {
    const blocks = {
      "The test": [
        ["Time", test.DURATION, seconds],
        ["Time before it", test.BEFORE_TEST, seconds],
        ["CPU of its thread", test.THREAD_CPU, seconds],
        ["Allocated", test.ALLOCATED, bytes],
        ["Class set-up", test.SETUP, seconds],
        ["Allocated in set-up", test.SETUP_ALLOCATED, bytes],
        ["Leaked threads", test.leakedNames || (test.THREADS === 0 && "none")],
        ["CPU of its children", test.CHILD_CPU, seconds],
        ["Memory of its children", test.CHILD_RESIDENT, bytes],
      ],
      "Its class": Object.entries(owner.amounts ?? {}),
      "Its fork": [
        ["CPU of all threads", test.PROCESS_CPU, seconds],
        ["Garbage collection", test.GC_TIME, seconds],
        ["Live heap", test.LIVE_HEAP, bytes],
        ["Resident memory", test.RESIDENT, bytes],
        ["Highest resident memory", test.PEAK_RESIDENT, bytes],
        ["Highest heap", test.PEAK_HEAP, bytes],
        ["Read", test.READ, bytes],
        ["Written", test.WRITTEN, bytes],
        ["Open descriptors", test.DESCRIPTORS, signed(number)],
      ],
      "The machine": [
        ["CPU", test.MACHINE_CPU, percent],
        ["Memory taken", test.MEMORY_TAKEN, bytes],
        ["Disk taken", test.DISK_TAKEN, bytes],
        ["Least free memory", test.LEAST_MEMORY, bytes],
        ["Least free disk", test.LEAST_DISK, bytes],
      ],
      "Where it ran": [
        ["Module", test.module],
        ["Execution", test.execution],
        ["Fork", test.fork],
      ],
    };
    return Object.entries(blocks)
      .map(([title, entries]) => el("div", el("h3", title), pairs(entries)))
      .filter((block) => block.querySelector("dd"));
  }

  plot({ label, format, values, holder }) {
    const present = values.filter(known);
    const range = `${format(Math.min(...present))} to ${format(Math.max(...present))}`;
    const note = el("span.quiet");
    const describe = ({ cursor: { idx } }) => {
      const pointed = known(values[idx]) && `${format(values[idx])} on ${dateTime(sessions[idx].start)}`;
      note.textContent = pointed || `${range} in ${count(present.length, "session")}`;
    };
    describe({ cursor: {} });
    holder.append(el("h3", `Trend of ${label}`, note));
    const oneDay = sessions.at(-1).start - sessions[0].start < 864e5;
    const style = oneDay ? { timeStyle: "medium" } : { day: "numeric", month: "short" };
    const colour = themed("--blue");
    const options = {
      width: holder.clientWidth,
      height: 110,
      padding: [8, 28, 0, 0],
      legend: { show: false },
      cursor: { y: false, drag: { x: false } },
      scales: { x: { time: false }, y: { range: (_, _low, high) => [0, high * 1.1 || 1] } },
      series: [{}, { stroke: colour, width: 2, spanGaps: true, points: { show: true, size: 6, fill: colour } }],
      axes: [
        axis({ size: 28, gap: 10, space: 76, incrs: [1, 2, 5, 10, 25, 50], values: (_, at) => at.map((i) => dateTime(sessions[i]?.start, style)) }),
        axis({ size: Y_AXIS, space: 24, values: (_, ticks) => ticks.map((tick) => format(tick)) }),
      ],
      hooks: { setCursor: [describe] },
    };
    return new uPlot(options, [[...sessions.keys()], values.map((value) => (known(value) ? value : null))], holder);
  }
}
