// Builds the generated C natively and times it beside the STL.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { defineModule, generate, hashMap, linkedList, string, treeMap } from 'wasm-collections/generator';
import { fromRoot } from '../paths.js';
import type { Lane } from '../race.js';
import { printResult, showProgress } from '../report/terminal.js';
import type { Results } from '../results.js';

const ROWS = [
  { id: 'string', title: 'String: append short pieces and characters', peer: 'std::string', target: 1 },
  { id: 'list', title: 'LinkedList: build, sort, walk', peer: 'std::list', target: 1.5 },
  { id: 'tree', title: 'TreeMap: insert, find, remove', peer: 'std::map', target: 2 },
  { id: 'hash', title: 'HashMap: insert, find, remove', peer: 'std::unordered_map', target: 2 },
];
const ROUNDS = 3;
const { CC = 'cc', CXX = 'c++' } = process.env;
const cwd = fromRoot('build/bench/native');

export function measureNative(results: Results, filter = /./): void {
  const rows = ROWS.filter(({ id }) => filter.test(id));
  if (rows.length === 0) throw new Error(`The native rows are ${ROWS.map(({ id }) => id).join(', ')}`);
  showProgress('native: compiling');
  buildProgram();
  const [version] = run(CC, ['--version']).split('\n');
  for (const { id, title, peer, target } of rows) {
    const result = { kind: 'native', id, title, target, version, lanes: race(id, peer) } as const;
    printResult(result, target, 'native');
    results.add(result);
  }
}

function buildProgram(): void {
  const module = defineModule('timed', [
    string('Text'),
    linkedList('Chain', 'int'),
    treeMap('Tree', 'int', 'int'),
    hashMap('Table', 'int', 'int'),
  ]);
  mkdirSync(cwd, { recursive: true });
  for (const { name, content } of generate(module)) writeFileSync(`${cwd}/${name}`, content);
  const flags = ['-O2', '-DNDEBUG', '-Wall', '-Wextra', '-Werror', '-I.'];
  run(CC, [...flags, '-c', 'timed_auto.c']);
  run(CXX, [...flags, '-std=c++17', fromRoot('bench/native/rows.cpp'), 'timed_auto.o', '-o', 'rows']);
}

/** Each run is a process of its own, and the two sides take turns. */
function race(id: string, peer: string): Lane[] {
  const sides: Record<string, Lane> = {
    ours: { name: 'generated C', warm: [] },
    stl: { name: peer, warm: [] },
  };
  const checksums = new Set<string>();
  for (let round = 1; round <= ROUNDS; round++) {
    showProgress(`native ${id}: round ${round} of ${ROUNDS}`);
    for (const [side, lane] of Object.entries(sides)) {
      const [milliseconds, checksum] = run('./rows', [id, side]).split(' ');
      lane.warm.push(Number(milliseconds));
      checksums.add(checksum);
    }
  }
  if (checksums.size > 1) throw new Error(`native ${id}: the results differ`);
  return Object.values(sides);
}

function run(program: string, args: readonly string[]): string {
  try {
    return execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    throw new Error(
      `The native rows need a C and a C++ compiler, and ${program} was not found: set CC and CXX`,
    );
  }
}
