import { CellMap } from '../../build/own-types/cells.js';
import { contender, type Workload, workload } from '../workload.js';

interface Cells {
  readonly x: Int32Array;
  readonly y: Int32Array;
}

/** Cells to store, and as many of them, in another order, to look up. */
interface Lookups {
  readonly cells: Cells;
  readonly wanted: Cells;
}

const STRING_KEYS = 'Map with "x,y" keys';

/** Cells of a square around the origin that has sixteen times as many. */
function randomCells(size: number, random: () => number): Cells {
  const side = 4 * Math.ceil(Math.sqrt(size));
  const column = (): Int32Array =>
    Int32Array.from({ length: size }, () => Math.floor((random() - 0.5) * side));
  return { x: column(), y: column() };
}

function lookups(size: number, random: () => number): Lookups {
  const cells = randomCells(size, random);
  const picks = Int32Array.from({ length: size }, () => random() * size);
  return { cells, wanted: { x: picks.map((i) => cells.x[i]), y: picks.map((i) => cells.y[i]) } };
}

function filledCellMap({ x, y }: Cells): CellMap {
  const map = new CellMap();
  for (let i = 0; i < x.length; i++) map.set({ x: x[i], y: y[i] }, i);
  return map;
}

function filledStringMap({ x, y }: Cells): Map<string, number> {
  const map = new Map<string, number>();
  for (let i = 0; i < x.length; i++) map.set(`${x[i]},${y[i]}`, i);
  return map;
}

const cellMapGet = contender({
  name: 'CellMap',
  setUp: ({ cells }: Lookups) => filledCellMap(cells),
  run({ wanted: { x, y } }, map) {
    let sum = 0;
    for (let i = 0; i < x.length; i++) sum = (sum + (map.get({ x: x[i], y: y[i] }) ?? 0)) | 0;
    return sum;
  },
  tearDown: (map) => map.dispose(),
});

export const workloads: readonly Workload[] = [
  workload({
    id: 'record-insert',
    title: 'Map keyed by { x, y }: insert',
    target: 5,
    prepare: randomCells,
    ours: {
      name: 'CellMap',
      run(cells) {
        const map = filledCellMap(cells);
        const { size } = map;
        map.dispose();
        return size;
      },
    },
    peers: [{ name: STRING_KEYS, run: (cells) => filledStringMap(cells).size }],
  }),
  workload({
    id: 'record-get',
    title: 'Map keyed by { x, y }: get',
    target: 5,
    prepare: lookups,
    ours: cellMapGet,
    peers: [
      contender({
        name: STRING_KEYS,
        setUp: ({ cells }: Lookups) => filledStringMap(cells),
        run({ wanted: { x, y } }, map) {
          let sum = 0;
          for (let i = 0; i < x.length; i++) sum = (sum + (map.get(`${x[i]},${y[i]}`) ?? 0)) | 0;
          return sum;
        },
      }),
    ],
  }),
  workload({
    id: 'record-count-columns',
    title: 'Map keyed by { x, y }: count from columns',
    target: 5,
    prepare: randomCells,
    ours: {
      name: 'CellMap',
      run(cells) {
        const counts = new CellMap().countAll(cells);
        const { size } = counts;
        counts.dispose();
        return size;
      },
    },
    peers: [
      {
        name: STRING_KEYS,
        run({ x, y }) {
          const counts = new Map<string, number>();
          for (let i = 0; i < x.length; i++) {
            const key = `${x[i]},${y[i]}`;
            counts.set(key, (counts.get(key) ?? 0) + 1);
          }
          return counts.size;
        },
      },
    ],
  }),
  workload({
    id: 'record-get-packed',
    title: 'Map keyed by { x, y }: get, beside keys packed by hand',
    advice: 'Where all fields fit one small integer together, pack them and use it as the key.',
    prepare: lookups,
    ours: cellMapGet,
    peers: [
      contender({
        name: 'Map with x * 2^15 + y as key',
        setUp({ cells: { x, y } }: Lookups) {
          const map = new Map<number, number>();
          for (let i = 0; i < x.length; i++) map.set(x[i] * 32768 + y[i], i);
          return map;
        },
        run({ wanted: { x, y } }, map) {
          let sum = 0;
          for (let i = 0; i < x.length; i++) sum = (sum + (map.get(x[i] * 32768 + y[i]) ?? 0)) | 0;
          return sum;
        },
      }),
    ],
  }),
];
