// Tinybird's rule for accepting a row. ClickHouse alone is more lenient: it fills in what is missing.

const isString = (value) => typeof value === 'string';
const fits = (bits) => (value, text) =>
  /^-?\d+$/.test(text) && BigInt.asIntN(bits, BigInt(text)) === BigInt(text);

const ACCEPTS = {
  String: isString,
  'DateTime64(3)': (value) => /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|\+00:00)$/.test(value),
  Int32: fits(32),
  Int64: fits(64),
  Float64: Number.isFinite,
  Bool: (value) => typeof value === 'boolean',
  'Array(String)': (value) => Array.isArray(value) && value.every(isString),
};

const bare = (type) => type.replace(/^LowCardinality\((.*)\)$/, '$1').replace(/^Nullable\((.*)\)$/, '$1');

/** Why a line of NDJSON would be quarantined; empty if it would not. */
export function quarantineReasons(line, columns) {
  const row = JSON.parse(line);
  return columns.flatMap(({ name, type, jsonPath, defaultExpression }) => {
    const key = /^\$\.(\w+)(\[:])?$/.exec(jsonPath)[1];
    const value = row[key];
    if (value === undefined || value === null) {
      return type.includes('Nullable') || defaultExpression ? [] : [`${name} is missing`];
    }
    // JSON.parse cannot tell 1.0 from 1, and an integer column can.
    const text = new RegExp(`[{,]\\s*"${key}":\\s*([^,}]*)`).exec(line)[1];
    return ACCEPTS[bare(type)](value, text) ? [] : [`${name} is not ${bare(type)}: ${text}`];
  });
}

const declare = (type, names) => names.split(' ').map((name) => ({ name, type, jsonPath: `$.${name}` }));

/** pytest-resource-mon's datasource, from its manual, apart from ours so that it cannot drift with it. */
export const ORIGINAL_COLUMNS = [
  ...declare('String', 'event_type test_nodeid gh_run_id gh_sha gh_ref_name gh_workflow gh_job gh_actor'),
  ...declare('String', 'gh_repository gh_run_attempt'),
  ...declare('DateTime64(3)', 'timestamp'),
  ...declare('Nullable(Int32)', 'batch_num cpu_count exit_status'),
  ...declare('Nullable(Int64)', 'mem_total_bytes mem_available_before mem_available_after'),
  ...declare('Nullable(Int64)', 'disk_total_bytes disk_free_before disk_free_after'),
  ...declare('Nullable(Float64)', 'duration_s cpu_before cpu_after mem_percent_before mem_percent_after'),
  ...declare('Nullable(Float64)', 'disk_percent_before disk_percent_after'),
];
