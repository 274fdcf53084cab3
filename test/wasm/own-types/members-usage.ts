// Both type-checked and run.
import * as m from './members.js';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** What each call gave, beside what it should have. */
export const results: [actual: unknown, expected: unknown][] = [];

/** Compiles only if `actual` has exactly the type `Expected`. */
function is<Expected>(expected: Expected) {
  return <Actual>(actual: Actual, ..._: Same<Actual, Expected> extends true ? [] : [wrongType: never]) =>
    void results.push([actual, expected]);
}

const [a, b, c]: m.Point[] = [
  { x: 1, y: 2 },
  { x: 0, y: 5 },
  { x: 1, y: 0 },
];
const abc = { x: Int32Array.of(1, 0, 1), y: Int32Array.of(2, 5, 0) };
const words = { bytes: Uint8Array.of(98, 97, 98), starts: [0, 1, 2], ends: [1, 2, 3] };

export function useMapsAndSets(): void {
  const visits = new m.Visits().incrementAll(abc, [7, 9, 7]).incrementAll([a], Uint32Array.of(3));
  is<[m.Point, number][]>([[a, 10]])(visits.top(1));
  is<number>(26)(visits.toColumns().values.reduce((sum, count) => sum + count));
  const loaded = m.Visits.fromBytes(visits.toBytes());
  is<number | undefined>(9)(loaded.get(b));
  is<Uint32Array<ArrayBuffer>>(Uint32Array.of(9, 3, 3))(loaded.indexAll({ x: [0, 8, 8], y: [5, 8, 8] }));
  is<Uint8Array<ArrayBuffer>>(Uint8Array.of(1, 0))(visits.hasAll({ x: [0, 8], y: [5, 8] }));

  const totals = new m.Totals().incrementAll(words, [1n, 5n, 2n]).incrementAll(['c'], BigInt64Array.of(4n));
  is<{ keys: string[]; values: BigInt64Array }>({
    keys: ['a', 'b', 'c'],
    values: BigInt64Array.of(5n, 3n, 4n),
  })(totals.toColumns());
  is<[string, bigint][]>([['a', 5n]])(totals.top(1));
  is<[string, bigint] | undefined>(['a', 5n])(totals.shift());
  is<[string, bigint] | undefined>(['c', 4n])(totals.pop());
  is<Uint32Array<ArrayBuffer>>(Uint32Array.of(3, 1, 3))(totals.indexAll(words));

  const corners = new m.Corners(abc);
  is<m.Point | undefined>(b)(corners.shift());
  is<m.Point | undefined>(a)(corners.pop());
  is<Uint8Array<ArrayBuffer>>(Uint8Array.of(0, 0, 1))(corners.hasAll(abc));
  const set = new m.Words(words).addAll(words);
  is<string[]>(['a', 'b'])(set.toColumns().sort());
  for (const each of [visits, loaded, totals, corners, set]) each.dispose();
}

export function useSequences(): void {
  const path = new m.Path(abc);
  is<number[]>([1, 2, 0])([...path.argsort()]);
  is<m.Point[]>([b, c])(path.slice(1));
  is<number[]>([2, 5, 0])(path.map(({ y }) => y));
  is<m.Point[]>([a, c])(path.filter(({ x }) => x === 1));
  is<number>(7)(path.reduce((sum, { y }) => sum + y, 0));
  is<m.Point | undefined>(b)(path.find(({ y }) => y > 2));
  is<number>(1)(path.findIndex(({ y }) => y > 2));
  is<boolean[]>([true, false])([path.some(({ x }) => x > 0), path.every(({ x }) => x > 0)]);
  is<number>(2)(path.lastIndexOf({ x: 1, y: 0 }));

  const levels = new m.Levels([2.5, 0.5]);
  is<Float32Array>(Float32Array.of(2.5, 0.5))(levels.toColumns());
  is<string>('2.5 0.5')(levels.join(' '));
  const rows = new m.Rows([[2], [1, 9], [1]]);
  is<number[]>([2, 1, 0])([...rows.argsort()]);
  is<number[]>([1, 2, 1])(rows.map((row) => row.length));
  is<number>(1)(rows.reduce((least, row) => Math.min(least, row[0]), 9));
  is<number>(1)(rows.lastIndexOf(Int32Array.of(1, 9)));

  const steps = m.Steps.fromBytes(path.toBytes());
  is<m.Point | undefined>(a)(steps.peek());
  const stack = new m.Stack([1, 2]);
  is<Uint8Array>(Uint8Array.of(2, 1))(stack.toColumns());
  const chain = new m.Chain(words);
  is<string[]>(['b', 'a', 'b'])(chain.toColumns());
  for (const each of [path, levels, rows, steps, stack, chain]) each.dispose();
}

export function useHeaps(): void {
  const jobs = new m.Jobs({ keys: [3, 1], values: [a, b] });
  is<number>(5)(jobs.pushAll({ keys: Float32Array.of(4, 2, 5), values: abc }));
  const loaded = m.Jobs.fromBytes(jobs.toBytes());
  is<Int32Array>(Int32Array.of(5, 5, 2, 2, 0))(loaded.toColumns().values.y);

  const frontier = new m.Frontier().setAll(abc, { total: [3, 3, 1], turns: [2, 1, 0] });
  is<Uint8Array<ArrayBuffer>>(Uint8Array.of(1, 0))(frontier.hasAll({ x: [1, 8], y: [2, 8] }));
  frontier.set(c, { total: 9, turns: 0 }).setAll(frontier.toColumns());
  is<[m.Point, m.Cost] | undefined>([b, { total: 3, turns: 1 }])(frontier.pop());
  const copy = m.Frontier.fromBytes(frontier.toBytes());
  is<Float64Array>(Float64Array.of(3, 9))(copy.toColumns().values.total);
  is<boolean[]>([true, true, false])([copy.equals(frontier), copy.delete(a), copy.has(a)]);

  const versions = new m.Versions([['new', [1, 10]]]).set('old', Int32Array.of(1, 2));
  is<[string, number[]] | undefined>(['old', [1, 2]])(versions.peek());
  // @ts-expect-error a priority cannot change in place
  is<undefined>(undefined)(versions.update as undefined);

  const schedules = new m.Schedules([new Map([[7, 2.5]])]);
  is<[number, number] | undefined>([8, 0.5])(
    schedules.update(0, (timers) => timers.set(8, 0.5).set(9, 1).pop()),
  );
  is<Map<number, number> | undefined>(new Map([[9, 1]]).set(7, 2.5))(schedules.at(0));
  for (const each of [jobs, loaded, frontier, copy, versions, schedules]) each.dispose();
}

export function neverRun(): void {
  // @ts-expect-error the amounts are bigints
  new m.Totals().incrementAll(['a'], [1]);
  // @ts-expect-error a column is missing
  new m.Visits().incrementAll({ x: [1] }, [1]);
  // @ts-expect-error the class knows its types
  m.Visits.fromBytes('i32', 'u32', new Uint8Array());
  // @ts-expect-error a hash table has no first entry
  new m.Visits().shift();
  // @ts-expect-error the priority is a Cost
  new m.Frontier().set(a, 1);
  // @ts-expect-error the result is no string
  is<string>('')(new m.Path().at(0));
}
