import { describe, expect, it } from 'vitest';
import { parseOptions } from '../../bench/options.js';
import { PASSES } from '../../bench/passes.js';
import { deadlineOf, planPass } from '../../bench/plan.js';
import { Results } from '../../bench/results.js';

describe('the plan of a pass', () => {
  const TIMES = { ours: 10, close: 120, quick: 100, far: 200 };
  const [ours, ...peers] = Object.keys(TIMES).map((name) => ({ name }));
  const workloads = [
    { id: 'long', target: 1, ours, peers },
    { id: 'short', target: 1, ours, peers },
    { id: 'aimless', ours, peers },
    { id: 'bounded', target: 1, maxSize: 1e6, ours, peers },
  ];
  const results = new Results();
  for (const [id, scale] of Object.entries({ long: 10, short: 1 })) {
    const lanes = Object.entries(TIMES).map(([name, time]) => ({
      name,
      cold: time,
      warm: [time],
      turn: time * scale,
    }));
    results.add({ kind: 'race', id, engine: 'node', size: 1e6, mixed: false, lanes });
  }
  const plan = (pass, onlyMissing = false) =>
    planPass(PASSES[pass], { workloads, onlyMissing }, results).map(
      ({ workload, names }) => `${workload.id}: ${names}`,
    );

  it('picks peers by the main pass, and puts long races last', () => {
    expect(plan('1e7')).toEqual(['short: ours,quick', 'long: ours,quick']);
    expect(plan('node24')).toEqual([
      'bounded: ours,close,quick,far',
      'short: ours,close,quick',
      'long: ours,close,quick',
    ]);
  });

  it('shares a time limit among the passes that are cut down', () => {
    const { main, mixed, chromium } = PASSES;
    expect(deadlineOf([main, mixed, chromium], 0, 900)).toBe(900);
    expect(deadlineOf([mixed, chromium], 500, 900)).toBe(700);
    expect(deadlineOf([chromium], 600, Infinity)).toBe(Infinity);
  });

  it('can leave out what is measured already', () => {
    expect(plan('main', true)).toEqual(['aimless: ours,close,quick,far', 'bounded: ours,close,quick,far']);
  });
});

describe('the options', () => {
  it('filter workloads and set one pass', () => {
    expect(parseOptions(['^hash-insert$', '--size', '1e3', '--rounds', '2'])).toMatchObject({
      workloads: [{ id: 'hash-insert' }],
      passes: [{ size: 1000, rounds: { least: 2, most: 2 } }],
      costs: false,
      native: false,
    });
  });

  it.each([
    ['--size 0', '--size takes a whole number above 0, not "0"'],
    ['--rounds many', '--rounds takes a whole number'],
    ['--engine toString', '--engine takes node, node24, chromium'],
    ['--pass main,2e3', 'not "2e3"'],
    ['--all --size 5', 'set the size'],
    ['--missing', 'needs --json or --publish'],
    ['nothing-like-it', 'No workload matches'],
  ])('refuse %s', (args, message) => {
    expect(() => parseOptions(args.split(' '))).toThrow(message);
  });
});
