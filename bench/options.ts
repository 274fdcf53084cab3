import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ENGINES } from './engines/index.js';
import { PASSES, type Pass } from './passes.js';
import { fromRoot } from './paths.js';
import type { Workload } from './workload.js';
import { WORKLOADS } from './workloads/index.js';

export const HELP = `Usage: npm run bench -- [filter...] [options]

Times each workload beside its peers. A filter is a regular expression for workload ids, or one of the
words "costs" (memory, start-up, bundle size) and "native" (the generated C beside the STL).
Without a filter, everything is measured.

One setting:
  --size <n>        operations in a run (default 1e6)
  --engine <name>   ${Object.keys(ENGINES).join(', ')} (default node: the one that runs this command)
  --mixed           first use every class with every element type
The published settings:
  --pass <names>    some of ${Object.keys(PASSES).join(',')}
  --all             all of them

  --rounds <n>      exactly n warm rounds (default: up to ${PASSES.main.rounds.most}, fewer for slow contenders)
  --minutes <n>     skip the races that would not end within n minutes of the start
  --json <file>     merge the measurements into this file
  --publish         merge them into docs/benchmarks.json, and write benchmarks.md and .svg from that
  --out <folder>    publish there instead of docs/
  --missing         measure only what the file lacks, as after an interrupted run
  --report          measure nothing; publish what the file holds
  --list            list the workloads
  --help

NODE24, CHROMIUM, CC and CXX name the programs to use.`;

export interface Options {
  readonly action: 'help' | 'list' | 'report' | 'measure';
  readonly workloads: readonly Workload[];
  readonly passes: readonly Pass[];
  readonly costs: boolean;
  readonly native: boolean;
  readonly onlyMissing: boolean;
  readonly timeLimitMs: number;
  readonly resultsFile?: string;
  readonly publishTo?: string;
}

const TEXT = { type: 'string' } as const;
const FLAG = { type: 'boolean' } as const;
const FLAGS = {
  size: TEXT,
  engine: TEXT,
  mixed: FLAG,
  pass: TEXT,
  all: FLAG,
  rounds: TEXT,
  minutes: TEXT,
  json: TEXT,
  publish: FLAG,
  out: TEXT,
  missing: FLAG,
  report: FLAG,
  list: FLAG,
  help: FLAG,
} as const;

type Values = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>['values'];

export function parseOptions(args: string[]): Options {
  const { values, positionals: filters } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  const publishTo = values.out ?? (values.publish || values.report ? fromRoot('docs') : undefined);
  if (values.json && publishTo) throw new Error('--json cannot go with publishing, which has its own file');
  const resultsFile = values.json ?? (publishTo && join(publishTo, 'benchmarks.json'));
  if (values.missing && !resultsFile) throw new Error('--missing needs --json or --publish');
  return {
    action: (['help', 'list', 'report'] as const).find((action) => values[action]) ?? 'measure',
    workloads: filters.length > 0 ? matching(filters) : WORKLOADS,
    passes: passesOf(values).map((pass) => withRounds(pass, values.rounds)),
    costs: filters.length === 0 || filters.includes('costs'),
    native: filters.length === 0 || filters.includes('native'),
    onlyMissing: values.missing ?? false,
    timeLimitMs: values.minutes === undefined ? Infinity : 60_000 * count('--minutes', values.minutes),
    resultsFile,
    publishTo,
  };
}

function matching(filters: readonly string[]): Workload[] {
  const patterns = filters
    .filter((filter) => filter !== 'costs' && filter !== 'native')
    .map((filter) => new RegExp(filter));
  const unmatched = patterns.find((pattern) => !WORKLOADS.some(({ id }) => pattern.test(id)));
  if (unmatched) throw new Error(`No workload matches ${unmatched}; --list shows the ids`);
  return WORKLOADS.filter(({ id }) => patterns.some((pattern) => pattern.test(id)));
}

function passesOf({ all, pass, size, engine, mixed }: Values): Pass[] {
  const names = all ? Object.keys(PASSES) : pass?.split(',');
  if (names) {
    if (size || engine || mixed)
      throw new Error('--all and --pass set the size, engine and types themselves');
    return names.map((name) => PASSES[oneOf('--pass', name, PASSES)]);
  }
  const { main } = PASSES;
  return [
    {
      ...main,
      engine: oneOf('--engine', engine ?? main.engine, ENGINES),
      size: size === undefined ? main.size : count('--size', size),
      mixed: mixed ?? false,
    },
  ];
}

function withRounds(pass: Pass, text: string | undefined): Pass {
  if (text === undefined) return pass;
  const rounds = count('--rounds', text);
  return { ...pass, rounds: { least: rounds, most: rounds, patienceMs: Infinity } };
}

function oneOf<Choices extends object>(flag: string, name: string, choices: Choices): keyof Choices {
  if (Object.hasOwn(choices, name)) return name as keyof Choices;
  throw new Error(`${flag} takes ${Object.keys(choices).join(', ')}, not "${name}"`);
}

function count(flag: string, text: string): number {
  const value = Number(text);
  if (Number.isSafeInteger(value) && value > 0) return value;
  throw new Error(`${flag} takes a whole number above 0, not "${text}"`);
}
