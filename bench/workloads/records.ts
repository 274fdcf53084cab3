import { HashMap } from 'wasm-collections';
import { CellMap } from '../../build/own-types/cells.js';
import { type Workload, workload } from '../workload.js';
import { disposing, lookups, type NumberMap } from './common.js';
import { IntTable } from './hash-peers.js';

interface Cells {
  readonly x: Int32Array;
  readonly y: Int32Array;
}

interface Grid {
  set(x: number, y: number, value: number): unknown;
  get(x: number, y: number): number | undefined;
}

interface Job {
  readonly stored: Cells;
  readonly wanted: Cells;
}

/** Cells scattered over a square of side 2^15, which is too large for an array. */
function scatteredCells(size: number, random: () => number): Job {
  const { keys, wanted } = lookups(size, size, random);
  const cellsOf = (numbers: Int32Array): Cells => ({
    x: numbers.map((key) => key >> 15),
    y: numbers.map((key) => key & 0x7fff),
  });
  return { stored: cellsOf(keys), wanted: cellsOf(wanted) };
}

function storeAndFind(grid: Grid, { stored, wanted }: Job): number {
  for (let i = 0; i < stored.x.length; i++) grid.set(stored.x[i], stored.y[i], i);
  let sum = 0;
  for (let i = 0; i < wanted.x.length; i++) sum = (sum + (grid.get(wanted.x[i], wanted.y[i]) ?? -1)) | 0;
  return sum;
}

/** This works only because both coordinates are known to be below 2^15. */
function packed(map: NumberMap): Grid {
  return { set: (x, y, value) => map.set((x << 15) | y, value), get: (x, y) => map.get((x << 15) | y) };
}

const peers: Workload<Job>['peers'] = [
  {
    name: 'Map with "x,y" keys',
    usual: true,
    run(cells) {
      const map = new Map<string, number>();
      return storeAndFind(
        { set: (x, y, value) => map.set(`${x},${y}`, value), get: (x, y) => map.get(`${x},${y}`) },
        cells,
      );
    },
  },
  {
    name: 'packed keys in an Int32Array table',
    run: (cells) => storeAndFind(packed(new IntTable()), cells),
  },
];

const shared = {
  size: 200_000,
  advice: 'Where all the fields fit in one small integer, pack them and use that as the key.',
  prepare: scatteredCells,
  peers,
};

export const workloads: readonly Workload[] = [
  workload({
    ...shared,
    id: 'tuple-keys',
    title: '`HashMap` keyed by `[x, y]`: insert, then `get`, a quarter missing',
    ours: {
      name: 'HashMap',
      run: (cells) =>
        disposing(new HashMap(['i32', 'i32'], 'i32'), (map) =>
          storeAndFind(
            { set: (x, y, value) => map.set([x, y], value), get: (x, y) => map.get([x, y]) },
            cells,
          ),
        ),
    },
  }),
  workload({
    ...shared,
    id: 'record-keys',
    title: 'A map of your own, keyed by `{ x, y }`: insert, then `get`, a quarter missing',
    ours: {
      name: 'CellMap',
      run: (cells) =>
        disposing(new CellMap(), (map) =>
          storeAndFind(
            { set: (x, y, value) => map.set({ x, y }, value), get: (x, y) => map.get({ x, y }) },
            cells,
          ),
        ),
    },
  }),
];
