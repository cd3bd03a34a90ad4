// The tests laid out by fork, for the top of the timeline.

const MAX_OWN_LANES = 8;
const MAX_LANES = 32;
const MAX_ROWS = 8;
// Timestamps are in milliseconds, so neighbours can seem to overlap by that much.
const SLACK = 0.002;

const beginning = (test) => test.start - (test.SETUP || 0);

/** pytest's rows have no fork and do not say, so there it goes by the clock. */
const mayOverlap = (test) => (test.fork ? test.overlapped : test.DURATION > SLACK);

/** Puts each span, given in order of start, in the first row that is free, or else frees soonest. */
function pack(spans, maxRows, mayMove = () => true) {
  const rows = [];
  const ends = [];
  for (const span of spans) {
    let row = ends.findIndex((end) => end <= span.start + SLACK || !mayMove(span));
    if (row < 0) row = rows.length < maxRows ? rows.push([]) - 1 : ends.indexOf(Math.min(...ends));
    rows[row].push(span);
    ends[row] = Math.max(ends[row] ?? -Infinity, span.end);
  }
  return rows;
}

class Lanes {
  /** The tests are in order of start. Where forks are many, those that ran in turn share a lane. */
  constructor(tests) {
    const byFork = new Map();
    for (const test of tests) {
      if (!byFork.has(test.fork)) byFork.set(test.fork, { start: beginning(test), end: test.end, tests: [] });
      const fork = byFork.get(test.fork);
      fork.tests.push(test);
      fork.end = Math.max(fork.end, test.end);
    }
    const forks = [...byFork.values()].sort((a, b) => a.start - b.start);
    const shared = forks.length > MAX_OWN_LANES;
    this.rows = [];
    this.height = 0;
    (shared ? pack(forks, MAX_LANES) : forks.map((fork) => [fork])).forEach((lane, index) => {
      const rows = pack(lane.flatMap((fork) => fork.tests), MAX_ROWS, mayOverlap);
      const height = rows.length > 2 ? 14 : 24;
      const label = !rows[0][0].fork ? "" : shared ? "Forks" : `Fork ${index + 1}`;
      for (const row of rows) {
        this.rows.push({ tests: row, top: this.height, height, label: row === rows[0] ? label : "" });
        this.height += height;
      }
      this.height += 3;
    });
  }

  /** The test at this height between two times: one that is at fault, else the one most in there. */
  testAt(y, from, to) {
    const row = this.rows.findLast((each) => each.top <= y) ?? this.rows[0];
    let best = null;
    let bestScore = -Infinity;
    for (const test of row.tests) {
      const overlap = Math.min(to, test.end) - Math.max(from, beginning(test));
      const score = overlap + (test.failed || test.leaking ? to - from : 0);
      if (overlap >= 0 && score > bestScore) [best, bestScore] = [test, score];
    }
    return best;
  }

  draw(plot) {
    const { ctx, bbox } = plot;
    const ratio = uPlot.pxRatio;
    const { min, max } = plot.scales.x;
    const x = (time) => bbox.left + Math.min(1, Math.max(0, (time - min) / (max - min))) * bbox.width;
    const [plain, other, setup, leak, failed, ink, quiet] = [
      "--test", "--test-other", "--test-setup", "--test-leak", "--test-failed", "--text", "--quiet",
    ].map(themed);
    ctx.save();
    ctx.font = `${11 * ratio}px ${getComputedStyle(document.body).fontFamily}`;
    ctx.textBaseline = "middle";
    for (const row of this.rows) {
      const top = bbox.top + row.top * ratio;
      const height = (row.height - 1) * ratio;
      const box = (from, to, colour, label, least = 1) => {
        const left = Math.round(x(from));
        const width = Math.round(x(to)) - left;
        ctx.fillStyle = colour;
        ctx.fillRect(left, top, Math.max(least * ratio, width > 4 * ratio ? width - ratio : width), height);
        if (width > 44 * ratio) {
          ctx.fillStyle = ink;
          ctx.fillText(fitted(ctx, label, width - 10 * ratio), left + 5 * ratio, top + height / 2 + ratio / 2);
        }
      };
      ctx.textAlign = "right";
      ctx.fillStyle = quiet;
      ctx.fillText(row.label, bbox.left - 6 * ratio, top + height / 2);
      ctx.textAlign = "left";
      // Faults go last and wider, so that a crowd of neighbours cannot hide them.
      const faults = [];
      let classes = 0;
      row.tests.forEach((test, index) => {
        if (test.owner !== row.tests[index - 1]?.owner) classes++;
        if (test.SETUP > 0 && test.start >= min && beginning(test) <= max) {
          box(beginning(test), test.start, setup, test.shortOwner);
        }
        if (test.end < min || test.start > max) return;
        if (test.failed || test.leaking) faults.push(test);
        else box(test.start, test.end, classes % 2 ? plain : other, test.member.replace(/^(#|::)/, ""));
      });
      for (const test of faults) {
        box(test.start, test.end, test.failed ? failed : leak, test.member.replace(/^(#|::)/, ""), 4);
      }
    }
    ctx.restore();
  }
}

function fitted(ctx, text, width) {
  const whole = ctx.measureText(text).width;
  if (whole <= width) return text;
  let length = Math.floor((text.length * width) / whole);
  while (length > 0 && ctx.measureText(`${text.slice(0, length)}…`).width > width) length--;
  return `${text.slice(0, length)}…`;
}
