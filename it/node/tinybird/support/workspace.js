// The project on embedded ClickHouse, in place of a Tinybird workspace.
import { datasource, sqlOf } from './project.js';
import { quarantineReasons } from './quarantine.js';

// Tinybird's servers run in UTC, and the engine reads the zone as it loads.
process.env.TZ = 'UTC';
const { Session } = await import('chdb');

export class Workspace {
  #session;

  /** In a temporary folder, unless given one. */
  constructor(folder) {
    this.#session = new Session(folder);
    this.sql('SET output_format_json_quote_64bit_integers = 0');
    this.sql("SET date_time_input_format = 'best_effort'");
    const { columns, engine } = datasource;
    const definitions = columns.map(
      ({ name, type, defaultExpression }) =>
        `${name} ${type}${defaultExpression ? ` DEFAULT ${defaultExpression}` : ''}`,
    );
    this.sql(`CREATE TABLE IF NOT EXISTS ${datasource.name} (${definitions}) ENGINE ${engine.type}
      PARTITION BY ${engine.partitionKey} ORDER BY (${engine.sortingKey})`);
  }

  sql(query) {
    return this.#session.query(query, 'JSON');
  }

  /** Takes lines of NDJSON or objects, and throws on one that Tinybird would quarantine. */
  async append(rows) {
    const lines = rows.map((row) => (typeof row === 'string' ? row : JSON.stringify(row)));
    const reasons = lines.flatMap((line) => quarantineReasons(line, datasource.columns));
    if (reasons.length) throw new Error(`Quarantined: ${reasons.join('; ')}`);
    await this.#session.insert({
      table: datasource.name,
      format: 'JSONEachRow',
      values: Buffer.from(`${lines.join('\n')}\n`),
    });
  }

  /** Leaves only these rows in the datasource. */
  async hold(rows) {
    this.sql(`TRUNCATE TABLE ${datasource.name}`);
    await this.append(rows);
  }

  /** The whole response, with `meta` and `statistics`. */
  respond(pipe, parameters = {}, options = {}) {
    const texts = Object.entries(parameters).map(([name, value]) => [name, String(value)]);
    return JSON.parse(this.sql(sqlOf(pipe, Object.fromEntries(texts), options)));
  }

  get(pipe, parameters) {
    return this.respond(pipe, parameters).data;
  }

  close() {
    this.#session.cleanup();
  }
}
