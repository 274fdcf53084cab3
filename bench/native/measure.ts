// Builds the generated C natively and times it beside the STL and Abseil.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { defineModule, generate, hashMap, linkedList, string, treeMap } from 'wasm-collections/generator';
import { fromRoot } from '../paths.js';
import { emptyLanes } from '../race.js';
import { printRace, showProgress } from '../report/terminal.js';
import type { NativeResult } from '../results.js';

interface Row {
  readonly id: string;
  /** One for each line that rows.cpp prints. */
  readonly titles: readonly string[];
  /** The names of the peers, in the order of `SIDES`. */
  readonly peers: readonly string[];
}

const SIDES = [
  { argument: 'ours', role: 'ours' },
  { argument: 'stl', role: 'usual' },
  { argument: 'abseil', role: 'peer' },
] as const;
const MAP_STEPS = ['insert', 'find keys that are there', 'find keys that are not', 'remove'];
const ROWS: readonly Row[] = [
  {
    id: 'hash',
    titles: MAP_STEPS.map((step) => `Hash map: ${step}`),
    peers: ['std::unordered_map', 'absl::flat_hash_map'],
  },
  {
    id: 'tree',
    titles: MAP_STEPS.map((step) => `Tree map: ${step}`),
    peers: ['std::map', 'absl::btree_map'],
  },
  { id: 'list', titles: ['Linked list: build, sort, walk'], peers: ['std::list'] },
  { id: 'string', titles: ['String: append short pieces and characters'], peers: ['std::string'] },
];
const { CC = 'cc', CXX = 'c++' } = process.env;
const cwd = fromRoot('build/bench/native');

/** Returns the compiler's version. */
export function buildNative(): string {
  showProgress('native: compiling');
  mkdirSync(cwd, { recursive: true });
  const abseil = abseilFlags();
  const module = defineModule('timed', [
    string('Text'),
    linkedList('Chain', 'int'),
    treeMap('Tree', 'int', 'int'),
    hashMap('Table', 'int', 'int'),
  ]);
  for (const { name, content } of generate(module)) writeFileSync(`${cwd}/${name}`, content);
  const flags = ['-O2', '-DNDEBUG', '-Wall', '-Wextra', '-Werror', '-I.'];
  run(CC, [...flags, '-c', 'timed_auto.c']);
  run(CXX, [
    ...flags,
    '-std=c++17',
    fromRoot('bench/native/rows.cpp'),
    'timed_auto.o',
    ...abseil,
    '-o',
    'rows',
  ]);
  return run(CC, ['--version']).split('\n')[0];
}

function abseilFlags(): string[] {
  try {
    return run('pkg-config', ['--cflags', '--libs', 'absl_flat_hash_map', 'absl_btree']).split(/\s+/);
  } catch {
    throw new Error('Abseil was not found by pkg-config. On Debian: apt-get install pkg-config libabsl-dev');
  }
}

export function measureNative(rounds: number): NativeResult[] {
  return ROWS.flatMap((row) => raceRow(row, rounds));
}

/** Each run is a process of its own, and the sides take turns. */
function raceRow({ id, titles, peers }: Row, rounds: number): NativeResult[] {
  const sides = ['generated C', ...peers].map((name, index) => ({ name, ...SIDES[index] }));
  const results = titles.map((title) => ({ title, lanes: emptyLanes(sides) }));
  const checksums: string[] = [];
  for (let round = 1; round <= rounds; round++) {
    showProgress(`native ${id}: round ${round}`);
    for (const [index, { name, argument }] of sides.entries()) {
      const lines = run('./rows', [id, argument]).split('\n');
      for (const [step, { title, lanes }] of results.entries()) {
        const [milliseconds, checksum] = lines[step].split(' ');
        checksums[step] ??= checksum;
        if (checksum !== checksums[step]) throw new Error(`${title}: the result of ${name} differs`);
        lanes[index].times.push(Number(milliseconds));
      }
    }
  }
  for (const { title, lanes } of results) printRace(title, lanes);
  return results;
}

function run(program: string, args: readonly string[]): string {
  try {
    return execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    throw new Error(`${program} was not found. Install a C and a C++ compiler, or set CC and CXX`);
  }
}
