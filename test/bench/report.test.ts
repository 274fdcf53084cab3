import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseOptions } from '../../bench/options.js';
import { benchmarkPage } from '../../bench/report/page.js';
import { emptyResults, readResults, writeResults } from '../../bench/results.js';
import { temporaryFolder } from '../support/native.js';

const WORKLOADS = [
  { id: 'won', title: 'Won <a | b>', target: 77 },
  { id: 'lost', title: 'Lost', advice: 'Use `Map`' },
  { id: 'clear', title: 'Clear' },
];

/** The usual peer takes 120 ms and the quick one about 30. */
function lanesOf(ours) {
  return [
    { name: 'Ours', role: 'ours', times: [ours, ours, ours] },
    { name: 'common', role: 'usual', times: [120, 120, 120] },
    { name: 'quick', role: 'peer', times: [20, 30, 50] },
    { name: 'Ours', role: 'mixed', times: [2 * ours, 2 * ours, 2 * ours] },
  ];
}

function rowOf(node, chromium) {
  return {
    size: 1000,
    races: { node26: lanesOf(node), cold: lanesOf(node), node20: lanesOf(node), chromium: lanesOf(chromium) },
  };
}

const RESULTS = {
  ...emptyResults(),
  versions: { node26: 'Node 26.1.2' },
  rows: { won: rowOf(10, 40), lost: rowOf(60, 60), clear: rowOf(5, 5) },
  costs: [
    {
      title: 'Table',
      unit: 'bytes an entry',
      value: 18.91,
      reserved: 21,
      peers: [{ name: 'Map', value: 29 }],
    },
    { title: 'Import', unit: 'ms', value: 9 },
    { title: 'Bundled', unit: 'ms', value: 5, peers: [{ name: 'outside', value: 4 }] },
  ],
  native: [{ title: 'In C', lanes: lanesOf(10) }],
};

describe('the results file', () => {
  it('gives back what was written', () => {
    const path = join(temporaryFolder({}), 'results.json');
    writeResults(path, RESULTS);
    expect(readResults(path)).toEqual(RESULTS);
  });

  it.each(['{ "name": "x" }', '[{ "kind": "race" }]', '[{', 'null'])(
    'is refused if it holds %s',
    (content) => {
      const path = join(temporaryFolder({}), 'other.json');
      writeFileSync(path, content);
      expect(() => readResults(path)).toThrow(`${path} holds no results`);
    },
  );
});

describe('the page', () => {
  const page = benchmarkPage(WORKLOADS, RESULTS);

  it('gives both ratios with their spread, and no targets', () => {
    expect(page).toContain(
      '| Won <a \\| b> | 1,000 | 10 | common | **12.0x** (12.0–12.0) | quick | **3.0x** (2.5–4.0) |',
    );
    expect(page).not.toMatch(/target|77x/i);
  });

  it('gives the other engines, cold runs and mixed types', () => {
    const line = page.split('\n').filter((text) => text.startsWith('| Won'))[1];
    expect(line.match(/[\d.]+x/g)).toEqual(['3.0x', '0.75x', '12.0x', '3.0x', '3.0x', '1.50x']);
  });

  it('says so where the usual peer cannot run in Chromium', () => {
    const won = rowOf(10, 40);
    won.races.chromium = won.races.chromium.filter(({ role }) => role !== 'usual');
    expect(benchmarkPage(WORKLOADS, { ...RESULTS, rows: { ...RESULTS.rows, won } })).toContain(
      '| Won <a \\| b> | it needs Node | **0.75x**',
    );
  });

  it('lists the losses on every engine, with advice', () => {
    const losses = page.slice(page.indexOf('## Where we lose'), page.indexOf('## Memory'));
    expect(losses).toContain('| Won <a \\| b> | Chromium | Use quick there. |');
    expect(losses).toContain('| Lost | everywhere | Use `Map` |');
    expect(losses).not.toContain('Clear');
  });

  it('sets reserved memory beside used memory', () => {
    expect(page).toContain('| Table | 18.9 | 21 | Map: 29 |');
    expect(page).toContain('| Import | 9 ms |');
    expect(page).toContain('| Bundled | 5 ms (outside: 4) |');
  });

  it('is not written with gaps', () => {
    const workloads = [...WORKLOADS, { id: 'new' }];
    expect(() => benchmarkPage(workloads, { ...RESULTS, native: [] })).toThrow("--publish '^new$' native");
  });
});

describe('the options', () => {
  it('publish every setting with nine rounds', () => {
    expect(parseOptions(['--publish'])).toMatchObject({
      engines: ['node26', 'chromium', 'node20'],
      cold: true,
      mixed: true,
      rounds: 9,
      costs: true,
      native: true,
    });
  });

  it.each([
    ['--publish --rounds 2', 'cannot go with --rounds'],
    ['--engine node,ie', 'not "ie"'],
    ['--size 0.5', 'whole number'],
    ['--dist test', 'has no esm/index.js'],
    ['nothing', 'No row matches'],
  ])('refuse %s', (args, message) => {
    expect(() => parseOptions(args.split(' '))).toThrow(message);
  });
});
