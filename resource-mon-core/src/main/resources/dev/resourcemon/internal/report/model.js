// The data that PageData.java writes. An absent number is NaN.

const data = JSON.parse(byId("data").textContent);

/** Each of RowValue.java's constants is a property, in seconds, bytes or percent. */
class Test {
  constructor(row, repeated) {
    const text = (cell) => (typeof cell === "number" ? repeated[cell] : (repeated.push(cell), cell));
    this.row = row;
    this.owner = text(row[0]);
    this.module = text(row[1]);
    this.execution = text(row[2]);
    this.fork = text(row[3]);
    this.outcome = text(row[4]);
    this.member = row[5];
    this.displayName = row[6];
    this.leakedNames = row[7];
    this.attempt = row[8];
    this.overlapped = row[9] === 1;
    this.THREADS = row[10] ?? NaN;
    // In seconds from the session's start. A crashed test has only its start.
    this.end = (row[11] ?? NaN) / 1000;
    this.start = this.end - (this.DURATION || 0);
  }

  get id() {
    return this.owner + this.member;
  }

  /** The same from session to session. */
  get key() {
    return `${this.module}\n${this.execution}\n${this.id}\n${this.attempt}`;
  }

  get shortOwner() {
    const separator = this.member.startsWith("::") ? "/" : ".";
    return this.owner.slice(this.owner.lastIndexOf(separator) + 1);
  }

  get artifact() {
    return this.module.slice(this.module.indexOf(":") + 1);
  }

  get failed() {
    return this.outcome === "failed" || this.outcome === "error" || this.outcome === "crashed";
  }

  get leaking() {
    return this.THREADS > 0 || (this.DESCRIPTORS >= data.descriptorFloor && !this.overlapped);
  }
}

Object.entries(data.scales).forEach(([measure, scale], index) => {
  const cell = 12 + index;
  Object.defineProperty(Test.prototype, measure, {
    get() {
      return (this.row[cell] ?? NaN) / scale;
    },
  });
});

const sessions = data.sessions;
{
  const repeated = [];
  for (const session of sessions) {
    session.tests = session.tests.map((row) => new Test(row, repeated));
    session.trimmed = session.tests.length < session.totals.rows;
  }
}

/** The sums of the test's class, if it has any of note. */
function classOf(session, test, name = test.owner) {
  return session.classes.find((each) => each.name === name && each.module === test.module);
}

const measured = (session, measure) => session.tests.some((test) => known(test[measure]));

const TRENDS = [
  { measure: "DURATION", label: "time", format: seconds, floor: 0.05 },
  { measure: "ALLOCATED", label: "allocation", format: bytes, floor: 1e6 },
  { measure: "THREAD_CPU", label: "CPU", format: seconds, floor: 0.05 },
];

/** The test's value in each session, the oldest first. The profiler changes it, so such a session has none. */
function trendOf(test, measure) {
  const key = test.key;
  return sessions.map((session) => {
    if (session.profiled) return NaN;
    session.byKey ??= new Map(session.tests.map((each) => [each.key, each]));
    const same = session.byKey.get(key);
    return same && same.outcome !== "skipped" ? same[measure] : NaN;
  });
}

/** The median of the sessions before this one. */
function usualOf(values, session) {
  const earlier = values.slice(0, sessions.indexOf(session)).filter(known).sort((a, b) => a - b);
  return (earlier[(earlier.length - 1) >> 1] + earlier[earlier.length >> 1]) / 2;
}
