// Reads the files under tinybird/, and joins a pipe's nodes into one query as Tinybird does.
import { readFileSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parametersOf, render } from './template.js';

export const REPOSITORY = fileURLToPath(new URL('../../../..', import.meta.url));
export const PROJECT = join(REPOSITORY, 'tinybird');

// The SDK does not export its parser.
const { parseResourceFile } = await import(
  new URL('migrate/parse.js', import.meta.resolve('@tinybirdco/sdk'))
);

function read(folder, kind) {
  return readdirSync(join(PROJECT, folder)).map((file) => {
    const filePath = join(PROJECT, folder, file);
    const content = readFileSync(filePath, 'utf8');
    const parsed = parseResourceFile({ kind, filePath, content, name: basename(file, `.${kind}`) });
    return { ...parsed, content };
  });
}

/** The parser's own SQL has lost the defaults, so this takes each indented block from the file. */
function withSource(pipe) {
  const blocks = [...pipe.content.matchAll(/^SQL >\n((?: {4}.*\n|\n)+)/gm)].map((match) => match[1]);
  const nodes = pipe.nodes.map(({ name }, i) => {
    const [, mark, sql] = /^( {4}%\n)?(.*)$/s.exec(blocks[i]);
    return { name, sql, templated: Boolean(mark) };
  });
  return { ...pipe, nodes };
}

export const [datasource] = read('datasources', 'datasource');
export const endpoints = read('endpoints', 'pipe').map(withSource);
export const pipes = [...read('pipes', 'pipe').map(withSource), ...endpoints];

const SOURCE = /\bFROM\s+(\w+)/g;
const pipeNamed = (name) => pipes.find((pipe) => pipe.name === name);

export function sqlOf(name, parameters, options) {
  const { nodes } = pipeNamed(name);
  const expand = (index) => {
    const { sql, templated } = nodes[index];
    // Sources are marked first, so that a parameter's value is never taken for one.
    const marked = sql.replace(SOURCE, 'FROM \0$1');
    const rendered = templated ? render(marked, parameters, options) : marked;
    return rendered.replace(/\0(\w+)/g, (_, source) => {
      const earlier = nodes.slice(0, index).findIndex((node) => node.name === source);
      if (earlier >= 0) return `(${expand(earlier)}) AS ${source}`;
      return pipeNamed(source) ? `(${sqlOf(source, parameters, options)}) AS ${source}` : source;
    });
  };
  return expand(nodes.length - 1);
}

/** The uses of parameters in a pipe and in those that it reads. */
export function parameterUses(name) {
  const uses = (pipeNamed(name)?.nodes ?? []).flatMap(({ sql }) => [
    parametersOf(sql),
    ...[...sql.matchAll(SOURCE)].map((match) => parameterUses(match[1])),
  ]);
  return { typed: uses.flatMap((use) => use.typed), tested: uses.flatMap((use) => use.tested) };
}
