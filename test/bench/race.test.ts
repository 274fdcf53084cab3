import { describe, expect, it } from 'vitest';
import { formatRatio, median, ratioOf } from '../../bench/figures.js';
import { race } from '../../bench/race.js';
import { firstTrial, laterTrial } from '../../bench/trial.js';

/** Races stand-ins, each a function from a request to a reply. */
function raceOf(contenders, rounds, log = []) {
  const start = () => {
    let name = '';
    return {
      async ask(request) {
        if (typeof request === 'string') {
          log.push(`${name} ${request}`);
          return contenders[name](request);
        }
        name = request.name;
        return {};
      },
      close: () => log.push(`${name} closed`),
    };
  };
  const entries = Object.keys(contenders).map((name) => ({ id: 'job', name, size: 1, mixed: false }));
  return race({ entries, rounds: { least: 2, most: 2, patienceMs: Infinity, ...rounds }, start });
}

const taking =
  (milliseconds, digest = 'same') =>
  (request) => ({ timing: { milliseconds: request === 'first' ? 2 * milliseconds : milliseconds, digest } });

describe('a race', () => {
  it('takes turns, keeps the cold run apart, and closes its runners', async () => {
    const log = [];
    const lanes = await raceOf({ a: taking(60), b: taking(50) }, {}, log);
    expect(log.join()).toBe('a first,b first,a later,b later,a later,b later,a closed,b closed');
    expect(lanes).toMatchObject([
      { name: 'a', cold: 120, warm: [60, 60] },
      { name: 'b', cold: 100, warm: [50, 50] },
    ]);
  });

  it.each(['first', 'later'])('refuses results that differ on a %s run', async (wrongOn) => {
    const log = [];
    const b = (request) => taking(20, request === wrongOn ? 'other' : 'same')(request);
    await expect(raceOf({ a: taking(20), b }, {}, log)).rejects.toThrow('a gave same; b gave other');
    expect(log.slice(-2)).toEqual(['a closed', 'b closed']);
  });

  it('warms up a short job off the record, even after a slow start', async () => {
    const times = [50, 9, 8, 7, 2, 1];
    const [lane] = await raceOf({ a: () => ({ timing: { milliseconds: times.shift(), digest: '' } }) });
    expect(lane).toMatchObject({ cold: 50, warm: [2, 1] });
  });

  it('gives a contender that is out of time the least rounds', async () => {
    const [lane] = await raceOf({ a: taking(20) }, { least: 1, most: 5, patienceMs: -1 });
    expect(lane.warm).toEqual([20]);
  });

  it('stops a slow peer early only if it is far behind another', async () => {
    const contenders = { ours: taking(400), close: taking(140), quick: taking(100), far: taking(160) };
    const lanes = await raceOf(contenders, { patienceMs: -1, hurried: true });
    expect(lanes.map(({ warm }) => warm.length)).toEqual([2, 2, 2, 0]);
  });

  it('in a hurry, gives long runs a round less', async () => {
    const lanes = await raceOf({ ours: taking(400), peer: taking(600) }, { patienceMs: -1, hurried: true });
    expect(lanes.map(({ warm }) => warm.length)).toEqual([2, 1]);
  });

  it('goes on without a peer that fails', async () => {
    const broken = (request) => (request === 'first' ? taking(10)(request) : { failure: 'no memory' });
    const lanes = await raceOf({ a: taking(20), broken, slow: taking(90), quick: taking(60) });
    expect(lanes[1].failure).toBe('no memory');
    expect(ratioOf(lanes)).toBe(3);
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

it('takes medians, and never rounds a ratio up', () => {
  expect([median([9, 1, 20]), median([4, 1, 2, 30])]).toEqual([9, 3]);
  expect([2.99, 0.999, 1.15, 3, Number.NaN].map(formatRatio)).toEqual([
    '2.9x',
    '0.99x',
    '1.15x',
    '3.0x',
    '–',
  ]);
});
