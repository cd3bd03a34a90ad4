// Times each endpoint on generated rows, and prints Markdown table rows. ROWS sets their number,
// a million or more.
import { Workspace } from './support/workspace.js';

const ROWS = Number(process.env.ROWS ?? 10_000_000);
const DAYS = 90;
const BUILDS = 2000;
const ROWS_PER_BUILD = Math.floor(ROWS / BUILDS);
const REPEATS = 3;

const start = Math.floor(Date.now() / 1000) - DAYS * 86_400;
const dayAt = (day) => new Date((start + day * 86_400) * 1000).toISOString().slice(0, 19).replace('T', ' ');

/** Builds of 3 repositories, evenly spread. One batch in 100 is delivered twice. */
const generate = (from, count) => `
  INSERT INTO ci_test_metrics (${Object.keys(COLUMNS)})
  WITH
    if(intDiv(number, 50) % 100 = 99, toUInt64(number - 50), number) AS n,
    intDiv(n, ${ROWS_PER_BUILD}) AS build,
    n % ${ROWS_PER_BUILD} AS place,
    place NOT IN (0, ${ROWS_PER_BUILD - 51}) AS is_test,
    intHash32(n) AS noise,
    lower(hex(MD5(toString(build)))) AS id,
    lower(hex(SHA1(toString(intDiv(build, 6))))) AS sha,
    if(build % 2 = 0, 'main', concat('feature-', toString(intDiv(build, 2) % 4))) AS ref,
    concat('com.acme.shop.checkout.Service', toString(intDiv(place, 10)), 'Test') AS class
  SELECT ${Object.values(COLUMNS)} FROM numbers(${from}, ${count})`;

const onTests = (sql) => `if(is_test, ${sql}, NULL)`;
const varying = (names, sql) => Object.fromEntries(names.split(' ').map((name) => [name, onTests(sql)]));

const COLUMNS = {
  event_type: "multiIf(is_test, 'test', place = 0, 'session_start', 'session_end')",
  test_nodeid: "if(is_test, concat(class, '#handlesCase', toString(place % 10)), '__session__')",
  timestamp: `fromUnixTimestamp64Milli(toInt64(${start * 1000}
    + build * ${(DAYS * 86_400_000) / BUILDS} + place * 100))`,
  exit_status: 'if(is_test OR place = 0, NULL, 1)',
  session_id: 'id',
  event_id: "concat(id, '-1-4711-k3x9-', toString(place))",
  gh_repository: "concat('acme/shop-', toString(build % 3))",
  gh_run_id: 'toString(9000000000 + build)',
  gh_sha: 'sha',
  gh_ref_name: 'ref',
  gh_workflow: "'Tests'",
  gh_job: "'test'",
  gh_actor: "'ci'",
  gh_run_attempt: "'1'",
  ci_provider: "'github'",
  ci_run_id: 'toString(9000000000 + build)',
  ci_sha: 'sha',
  ci_ref: 'ref',
  module: onTests("concat('com.acme:module-', toString(intDiv(place, 500)))"),
  execution: onTests("'surefire:default-test'"),
  fork_id: onTests("'4711-k3x9'"),
  java_version: onTests("'17.0.15'"),
  test_class: onTests('class'),
  display_name: onTests("concat('handlesCase', toString(place % 10), '()')"),
  outcome: onTests("multiIf(noise % 1000 = 0, 'failed', place % 100 = 7, 'skipped', 'passed')"),
  overlapped: onTests('false'),
  leaked_threads: "if(is_test AND place % 250 = 3, ['pool-1-thread-1'], [])",
  fds_after: onTests('if(place % 400 = 5, 42, 40)'),
  ...varying('attempt batch_num gc_count', '1'),
  ...varying('threads_before threads_after fds_before', '40'),
  ...varying('duration_s thread_cpu_s process_cpu_s gc_time_s', '(place + noise % 2000) / 10000'),
  ...varying(
    'cpu_before cpu_after mem_percent_before mem_percent_after disk_percent_before disk_percent_after',
    'noise % 1000 / 10',
  ),
  ...varying(
    'mem_available_before mem_available_after disk_free_before disk_free_after alloc_bytes ' +
      'process_alloc_bytes heap_used_before heap_used_after heap_live_bytes rss_before rss_after ' +
      'rss_peak_bytes io_read_bytes io_write_bytes',
    'noise',
  ),
};

const REQUESTS = {
  tests: {},
  top_tests: {},
  test_history: { test: 'com.acme.shop.checkout.Service42Test#handlesCase1' },
  regressions: { base: 'main', head: 'feature-1' },
  flaky_tests: {},
  leaks: {},
  sessions: {},
};

function measure(workspace, pipe, period) {
  const runs = Array.from({ length: REPEATS }, () => {
    const before = performance.now();
    const { rows, statistics } = workspace.respond(pipe, { ...REQUESTS[pipe], ...period });
    if (!rows) throw new Error(`${pipe} found nothing, so its time would mean nothing`);
    return { seconds: (performance.now() - before) / 1000, read: statistics.rows_read };
  });
  return runs.sort((a, b) => a.seconds - b.seconds)[Math.floor(REPEATS / 2)];
}

const workspace = new Workspace();
try {
  for (let from = 0; from < ROWS; from += 1_000_000) {
    workspace.sql(generate(from, Math.min(1_000_000, ROWS - from)));
  }
  // Otherwise merges compete with the queries for the CPU.
  workspace.sql('OPTIMIZE TABLE ci_test_metrics FINAL');
  const table = `${ROWS.toLocaleString('en')} rows over ${DAYS} days`;
  const oneDay = { start_time: dayAt(40), end_time: dayAt(41) };
  const [{ inDay }] = JSON.parse(
    workspace.sql(`SELECT count() AS inDay FROM ci_test_metrics
      WHERE timestamp >= '${oneDay.start_time}' AND timestamp < '${oneDay.end_time}'`),
  ).data;
  for (const pipe of Object.keys(REQUESTS)) {
    const [week, all, day] = [{}, { start_time: dayAt(0) }, oneDay].map((period) => measure(workspace, pipe, period));
    console.log(`| \`${pipe}\`, ${table}: the default 7 days | under 1 s | ${week.seconds.toFixed(2)} s |`);
    console.log(`| \`${pipe}\`: all ${DAYS} days | under 1 s | ${all.seconds.toFixed(2)} s |`);
    console.log(
      `| \`${pipe}\`: rows read for one day | about that day's ${inDay.toLocaleString('en')} ` +
        `| ${day.read.toLocaleString('en')}, in ${day.seconds.toFixed(2)} s |`,
    );
  }
} finally {
  workspace.close();
}
