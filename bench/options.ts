import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ENGINES, type EngineName, PUBLISHED_ENGINES } from './engines/index.js';
import { hasNode } from './engines/node.js';
import { fromRoot } from './paths.js';
import type { Workload } from './workload.js';
import { PUBLISHED, WORKLOADS } from './workloads/index.js';

export const ROUNDS = 9;

export const HELP = `Usage: npm run bench -- [filter...] [options]

Times each row beside its peers. A filter is a regular expression for row ids, or one of the words
"costs" (memory, start-up, bundle size) and "native" (the generated C beside the STL and Abseil).
Without a filter, everything that is published is measured.

For tuning:
  --engine <names>  some of ${Object.keys(ENGINES)}; "node" is the one that runs this
                    command. The default is node26 where that is installed, and otherwise node
  --cold            also time first runs in new processes
  --mixed           also time ours after every class was used with every element type
  --dist <folder>   also time another build's dist/ (rows of users' own types always use this build)
  --peers <regex>   run only the peers whose names match
  --size <n>        replace each row's own size
  --rounds <n>      default ${ROUNDS}

For the manual:
  --publish         measure on ${PUBLISHED_ENGINES}, cold and mixed, and write docs/benchmarks.json and .md;
                    with a filter, the other rows keep their figures
  --report          measure nothing, and write benchmarks.md from benchmarks.json
  --out <folder>    use this folder in place of docs/

  --list            list the rows
  --help

NODE20 to NODE26, CHROMIUM, CC and CXX name the programs to use.`;

export interface Options {
  readonly action: 'help' | 'list' | 'report' | 'publish' | 'measure';
  readonly filtered: boolean;
  readonly workloads: readonly Workload[];
  readonly costs: boolean;
  readonly native: boolean;
  readonly engines: readonly EngineName[];
  readonly cold: boolean;
  readonly mixed: boolean;
  readonly rounds: number;
  readonly size?: number;
  readonly peers?: RegExp;
  readonly otherBuild?: string;
  readonly folder: string;
}

const TEXT = { type: 'string' } as const;
const FLAG = { type: 'boolean' } as const;
const TUNING = { engine: TEXT, cold: FLAG, mixed: FLAG, dist: TEXT, peers: TEXT, size: TEXT, rounds: TEXT };
const FLAGS = { ...TUNING, publish: FLAG, report: FLAG, out: TEXT, list: FLAG, help: FLAG };

export function parseOptions(args: string[]): Options {
  const { values, positionals: filters } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  const {
    publish = false,
    engine = publish ? PUBLISHED_ENGINES.join() : hasNode(26) ? 'node26' : 'node',
    dist,
  } = values;
  const tuning = Object.keys(values).find((flag) => flag in TUNING);
  if (publish && tuning) throw new Error(`--publish has fixed settings, so it cannot go with --${tuning}`);
  if (values.out && !publish && !values.report) throw new Error('--out needs --publish or --report');
  if (dist && !existsSync(join(dist, 'esm/index.js'))) {
    throw new Error(`--dist takes a copy of dist/, but ${dist} has no esm/index.js`);
  }
  const filtered = filters.length > 0;
  return {
    action: (['help', 'list', 'report', 'publish'] as const).find((action) => values[action]) ?? 'measure',
    filtered,
    workloads: filtered
      ? matching(filters, publish ? PUBLISHED : WORKLOADS)
      : values.list
        ? WORKLOADS
        : PUBLISHED,
    costs: !filtered || filters.includes('costs'),
    native: !filtered || filters.includes('native'),
    engines: engine.split(',').map(engineNamed),
    cold: values.cold ?? publish,
    mixed: values.mixed ?? publish,
    rounds: count('--rounds', values.rounds) ?? ROUNDS,
    size: count('--size', values.size),
    peers: values.peers === undefined ? undefined : new RegExp(values.peers),
    otherBuild: dist,
    folder: values.out ?? fromRoot('docs'),
  };
}

function matching(filters: readonly string[], rows: readonly Workload[]): Workload[] {
  const patterns = filters
    .filter((filter) => filter !== 'costs' && filter !== 'native')
    .map((filter) => new RegExp(filter));
  const unmatched = patterns.find((pattern) => !rows.some(({ id }) => pattern.test(id)));
  if (unmatched) throw new Error(`No row matches ${unmatched}; --list shows the ids`);
  return rows.filter(({ id }) => patterns.some((pattern) => pattern.test(id)));
}

function engineNamed(name: string): EngineName {
  if (Object.hasOwn(ENGINES, name)) return name as EngineName;
  throw new Error(`--engine takes ${Object.keys(ENGINES).join(', ')}, not "${name}"`);
}

function count(flag: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const value = Number(text);
  if (Number.isSafeInteger(value) && value > 0) return value;
  throw new Error(`${flag} takes a whole number above 0, not "${text}"`);
}
