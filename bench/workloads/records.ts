import { CellMap } from '../../build/own-types/cells.js';
import { type Workload, workload } from '../workload.js';
import { disposing, type NumberMap } from './common.js';
import { IntTable } from './hash-peers.js';

interface Cells {
  readonly x: Int32Array;
  readonly y: Int32Array;
}

interface Grid {
  set(x: number, y: number, value: number): unknown;
  get(x: number, y: number): number | undefined;
}

/** Cells of a square that has twice as many. */
function randomCells(size: number, random: () => number): Cells {
  const side = Math.ceil(Math.sqrt(2 * size));
  const column = (): Int32Array => new Int32Array(size).map(() => random() * side);
  return { x: column(), y: column() };
}

/** Stores each cell, then looks up the cell to its right, which is there about two times in five. */
function storeAndFind(grid: Grid, { x, y }: Cells): number {
  for (let i = 0; i < x.length; i++) grid.set(x[i], y[i], i);
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum = (sum + (grid.get(x[i] + 1, y[i]) ?? -1)) | 0;
  return sum;
}

/** This works only because both coordinates are known to be below 2^15. */
function packed(map: NumberMap): Grid {
  return { set: (x, y, value) => map.set((x << 15) | y, value), get: (x, y) => map.get((x << 15) | y) };
}

export const workloads: readonly Workload[] = [
  workload({
    id: 'record-keys',
    title: 'A map of your own, keyed by `{ x, y }`: insert, then `get`',
    size: 200_000,
    usualTarget: 3,
    advice: 'Where all the fields fit in one small integer, pack them and use that as the key.',
    prepare: randomCells,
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
    peers: [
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
    ],
  }),
];
