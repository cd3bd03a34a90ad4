// Small rows to work answers out from, and a way to read answers.

const NO_GITHUB = Object.fromEntries(
  'run_id sha ref_name workflow job actor repository run_attempt'.split(' ').map((name) => [`gh_${name}`, '']),
);

/** The period in which rows fall unless they say otherwise. */
export const DAY = { start_time: '2024-03-10 00:00:00', end_time: '2024-03-11 00:00:00' };
export const A = `aaaaaaa1${'0'.repeat(32)}`;
export const B = `bbbbbbb2${'0'.repeat(32)}`;

let made = 0;

/** A time of that day, such as `at('10:30')`. */
export const at = (time) => `2024-03-10T${time}:00.000+00:00`;

/** A row with only what pytest-resource-mon writes. Each is a second later than the one before. */
export function pytestRow(test_nodeid, columns) {
  const timestamp = new Date(Date.parse(at('12:00')) + 1000 * made++).toISOString();
  return { event_type: 'test', test_nodeid, timestamp, duration_s: 1, ...NO_GITHUB, ...columns };
}

const ours = () => ({
  session_id: 's1',
  event_id: `event-${made}`,
  gh_repository: 'acme/shop',
  ci_ref: 'main',
  ci_sha: A,
});

export function run(test_nodeid, columns) {
  const who = { module: 'acme:core', execution: 'surefire:default-test', test_class: test_nodeid.split('#')[0] };
  return pytestRow(test_nodeid, { ...ours(), ...who, outcome: 'passed', attempt: 1, overlapped: false, ...columns });
}

export const sessionRow = (event_type, columns) =>
  pytestRow('__session__', { ...ours(), event_type, duration_s: undefined, ...columns });

/** A run for each duration. */
export const timed = (test, durations, columns) =>
  durations.map((duration_s) => run(test, { duration_s, ...columns }));

/** Each row as its values of the space-separated columns, or as the value of the only one. */
export function pick(rows, columns) {
  const names = columns.split(' ');
  return rows.map((row) => (names.length === 1 ? row[columns] : names.map((name) => row[name])));
}
