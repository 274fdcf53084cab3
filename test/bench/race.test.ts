import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { bestPeer, formatRatio, median, ratioOf, usualPeer } from '../../bench/figures.js';
import { measureRow } from '../../bench/measure-row.js';
import { coldRace, entriesOf, race, WARM_UP_MS } from '../../bench/race.js';
import { firstTrial, laterTrial, setUpOnce } from '../../bench/trial.js';

/** Starts stand-ins, each a function from a request to a reply. Their times move a fake clock. */
function starter(contenders, log = []) {
  return ({ name }) => ({
    async ask(request) {
      if (typeof request !== 'string') return {};
      log.push(`${name} ${request}`);
      const reply = contenders[name](request);
      vi.advanceTimersByTime(reply.timing?.milliseconds ?? 0);
      return reply;
    },
    close: () => log.push(`${name} closed`),
  });
}

function workloadOf(contenders, usual = []) {
  const [ours, ...peers] = Object.keys(contenders).map((name) => ({ name, usual: usual.includes(name) }));
  return { id: 'job', ours, peers };
}

function raceOf(contenders, log, method = race) {
  return method({
    entries: entriesOf(workloadOf(contenders), 1),
    rounds: 2,
    start: starter(contenders, log),
  });
}

const taking =
  (milliseconds, digest = 'same') =>
  (request) => ({ timing: { milliseconds: request === 'first' ? 2 * milliseconds : milliseconds, digest } });

describe('a race', () => {
  beforeEach(() => {
    vi.useFakeTimers({ toFake: ['performance'] });
    vi.spyOn(console, 'log').mockImplementation(() => {});
  });
  afterEach(() => {
    vi.useRealTimers();
    vi.restoreAllMocks();
  });

  it('takes turns, gives a slow side as many rounds, and closes its runners', async () => {
    const log = [];
    const lanes = await raceOf({ a: taking(300), b: taking(9000) }, log);
    expect(log.join()).toBe('a first,b first,a later,b later,a later,b later,a closed,b closed');
    expect(lanes).toEqual([
      { name: 'a', role: 'ours', times: [300, 300] },
      { name: 'b', role: 'usual', times: [9000, 9000] },
    ]);
  });

  it('warms up a short job off the record', async () => {
    const times = [WARM_UP_MS - 20, 15, 5, 2, 1];
    const a = () => ({ timing: { milliseconds: times.shift(), digest: 'same' } });
    expect((await raceOf({ a, b: taking(300) }))[0].times).toEqual([2, 1]);
  });

  it('starts new runners for each cold round', async () => {
    const log = [];
    const lanes = await raceOf({ a: taking(1), b: taking(2) }, log, coldRace);
    expect(log.join()).toBe(Array(2).fill('a first,b first,a closed,b closed').join());
    expect(lanes.map(({ times }) => times.join())).toEqual(['2,2', '4,4']);
  });

  it.each(['first', 'later'])('refuses results that differ on a %s run', async (wrongOn) => {
    const log = [];
    const b = (request) => taking(20, request === wrongOn ? 'other' : 'same')(request);
    await expect(raceOf({ a: taking(20), b }, log)).rejects.toThrow('a gave same; b (usual) gave other');
    expect(log.slice(-2)).toEqual(['a closed', 'b closed']);
  });

  it('names a contender that fails', async () => {
    const contenders = { a: taking(20), b: taking(20), c: () => ({ failure: 'no memory' }) };
    await expect(raceOf(contenders)).rejects.toThrow('c failed: no memory');
  });

  it('runs every peer on the first engine, and later only those that can decide a ratio', async () => {
    const times = { ours: 100, slowest: 900, common: 500, far: 170, close: 150, best: 80 };
    const contenders = Object.fromEntries(Object.entries(times).map(([name, time]) => [name, taking(time)]));
    const engine = { start: starter(contenders) };
    const engines = new Map(Object.entries({ node: engine, chromium: engine }));
    const workload = { ...workloadOf(contenders, ['slowest', 'common']), size: 7 };
    const { size, races } = await measureRow(workload, engines, { rounds: 3, cold: true, mixed: true });
    const names = (lanes) => lanes.map(({ name }) => name).join();
    expect(size).toBe(7);
    expect(names(races.node)).toBe('ours,slowest,common,far,close,best,ours');
    expect(races.node.at(-1).role).toBe('mixed');
    expect(names(races.cold)).toBe('ours,best');
    expect(names(races.chromium)).toBe('ours,common,close,best');
  });

  it('flags a peer that is no faster than the usual one, and holds Chromium to lower targets', async () => {
    const contenders = { ours: taking(100), common: taking(400), broken: taking(400), quick: taking(150) };
    const engine = { start: starter(contenders) };
    const workload = { ...workloadOf(contenders, ['common']), target: 1.8, usualTarget: 1.2 };
    await measureRow(workload, new Map(Object.entries({ node26: engine, chromium: engine })), { rounds: 3 });
    const lines = console.log.mock.calls.map(([line]) => line.replace(/ +\[at.*/, ''));
    expect(lines.filter((line) => !line.includes(' ms '))).toEqual([
      'job, node26: usual 4.0x (target 1.2x), best 1.50x (target 1.8x, MISSED)',
      '  SUSPECT: broken is no faster than the usual peer',
      'job, chromium: usual 4.0x (target 1x), best 1.50x (target 1.2x)',
    ]);
  });
});

describe('a trial', () => {
  const digestOf = async (outcome) => (await firstTrial({ name: '', run: async () => outcome })).digest;

  it('notices one wrong place anywhere in a first result', async () => {
    const text = 'x'.repeat(100_000);
    for (const place of [0, 12_345, text.length - 1]) {
      const other = `${text.slice(0, place)}y${text.slice(place + 1)}`;
      expect(await digestOf(other)).not.toBe(await digestOf(text));
      expect(await digestOf(Buffer.from(other))).not.toBe(await digestOf(Buffer.from(text)));
    }
  });

  it('sets a read-only job up once, and never tears it down between runs', async () => {
    const log = [];
    const [setUp, run, tearDown] = ['setUp', 'run', 'tearDown'].map((step) => () => log.push(step));
    const contender = setUpOnce({ name: '', setUp, run, tearDown });
    await firstTrial(contender);
    await firstTrial(contender);
    expect(log).toEqual(['setUp', 'run', 'run']);
  });

  it('repeats a short job, each time on a state of its own', async () => {
    const states = [];
    await laterTrial({
      name: '',
      setUp: () => states[states.push([]) - 1],
      run: (_, state) => state.push('run'),
      tearDown: (state) => state.push('torn down'),
    });
    expect(states.length).toBeGreaterThan(1);
    expect(new Set(states.map(String))).toEqual(new Set(['run,torn down']));
  });
});

describe('the figures', () => {
  it('pair the times round by round', () => {
    // The medians alone would give 30 / 20.
    const ratio = ratioOf({ times: [10, 20, 40, 30, 5] }, { times: [30, 20, 80, 150, 20] });
    expect(ratio).toEqual({ median: 3, low: 2, high: 4 });
  });

  it('never take one of our own lanes for a peer', () => {
    const times = { ours: 5, mixed: 1, 'other build': 2, usual: 9, peer: 7 };
    const lanes = Object.entries(times).map(([role, time]) => ({ role, times: [time] }));
    expect([usualPeer(lanes).role, bestPeer(lanes).role]).toEqual(['usual', 'peer']);
  });

  it('take medians, and never round a ratio up', () => {
    expect([median([9, 1, 20]), median([4, 1, 2, 30])]).toEqual([9, 3]);
    expect([2.99, 0.999, 1.15, 3].map((ratio) => formatRatio(ratio))).toEqual([
      '2.9x',
      '0.99x',
      '1.15x',
      '3.0x',
    ]);
  });
});
