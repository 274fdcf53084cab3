// The jobs of the race. Each side is one file in sides/, which the page shows and the worker runs.
import type { Entry } from '../../bench/race.js';
import { orders } from '../../bench/workloads/rows-data.js';

export interface Job {
  readonly title: string;
  /** What the size counts. */
  readonly unit: string;
  readonly names: readonly [ours: string, usual: string, best: string];
  /** The file in bench/workloads that the best side imports. */
  readonly helper?: string;
  /** What to use if we lose. */
  readonly advice?: string;
  prepare(size: number, random: () => number): unknown;
}

const TAGS_PER_POST = 10;

const integers = (size: number, random: () => number): Int32Array =>
  Int32Array.from({ length: size }, () => random() * 2 ** 31);

export const JOBS: Readonly<Record<string, Job>> = {
  csv: {
    title: 'Write orders as CSV',
    unit: 'orders',
    names: ['appendCsv', 'd3-dsv', 'a hand-written byte writer'],
    helper: 'csv-peers',
    prepare: orders,
  },
  json: {
    title: 'Write orders as JSON bytes',
    unit: 'orders',
    names: ['appendJson', 'JSON.stringify', 'JSON.stringify in batches'],
    helper: 'rows-peers',
    prepare: orders,
  },
  distinct: {
    title: 'Count different visitors',
    unit: 'visits',
    names: ['HashSet', 'Set', 'a hand-written table'],
    advice: 'A table of your own can be faster, if it need not grow, delete or check its keys.',
    prepare(size, random) {
      const visitors = integers(size, random);
      return visitors.map(() => visitors[Math.floor(random() * size)] || 1);
    },
  },
  sort: {
    title: 'Sort integers',
    unit: 'integers',
    names: ['Vector', 'Int32Array.sort', 'a radix sort'],
    helper: 'sequence-peers',
    prepare: integers,
  },
  tree: {
    title: 'Keep events in order of time',
    unit: 'events',
    names: ['TreeMap', 'sorted-btree', 'sorted typed arrays'],
    helper: 'tree-peers',
    prepare: integers,
  },
  small: {
    title: 'Make many tiny sets (we lose)',
    unit: 'tags',
    names: ['HashSet', 'Set', 'a nested loop'],
    advice: 'Use Set or an array for a few short-lived values.',
    prepare: (size, random) =>
      Array.from({ length: size / TAGS_PER_POST }, () =>
        Array.from({ length: TAGS_PER_POST }, () => Math.floor(random() * 30)),
      ),
  },
};

export function entriesOf(id: string, size: number): Entry[] {
  return (['ours', 'usual', 'peer'] as const).map((role, i) => ({ id, size, role, name: JOBS[id].names[i] }));
}

export function fileOf({ id, role }: Entry): string {
  return `./sides/${id}-${role === 'peer' ? 'best' : role}.ts`;
}
