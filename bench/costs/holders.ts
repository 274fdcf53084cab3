// The maps whose memory is measured. Each row has ours first.
import { OrderedMap } from 'js-sdsl';
import sortedBtree from 'sorted-btree';
import { HashMap, TreeMap } from 'wasm-collections';
import { CellMap } from '../../build/own-types/cells.js';

// This file runs only in Node, which gives a CommonJS module's whole exports as the default.
const BTree = sortedBtree.default;

export const ENTRIES = 1e6;

export interface Holder {
  readonly name: string;
  /** A map with an entry for each key, set one by one. */
  fill(keys: Int32Array): unknown;
}

export interface MemoryRow {
  readonly id: string;
  readonly title: string;
  /** The most bytes an entry that we aim for, given the least that a peer takes. */
  target(peerBytes: number): number;
  readonly holders: readonly Holder[];
}

function holder<Target>(
  name: string,
  create: () => Target,
  add: (map: Target, key: number, value: number) => unknown,
): Holder {
  return {
    name,
    fill(keys) {
      const map = create();
      for (let i = 0; i < keys.length; i++) add(map, keys[i], i);
      return map;
    },
  };
}

function set(map: Map<number, number>, key: number, value: number): void {
  map.set(key, value);
}

/** The key's two halves, as the coordinates of a cell. */
function cellOf(key: number): { x: number; y: number } {
  return { x: key >> 15, y: key & 0x7fff };
}

export const MEMORY_ROWS: readonly MemoryRow[] = [
  {
    id: 'memory-hash',
    title: 'HashMap i32 to i32',
    target: () => 20,
    holders: [holder('HashMap', () => new HashMap('i32', 'i32'), set), holder('Map', () => new Map(), set)],
  },
  {
    id: 'memory-tree',
    title: 'TreeMap i32 to i32',
    target: () => 20,
    holders: [
      holder('TreeMap', () => new TreeMap('i32', 'i32'), set),
      holder(
        'js-sdsl',
        () => new OrderedMap<number, number>(),
        (map, key, value) => map.setElement(key, value),
      ),
      holder(
        'sorted-btree',
        () => new BTree<number, number>(),
        (map, key, value) => map.set(key, value),
      ),
    ],
  },
  {
    id: 'memory-record',
    title: 'Map from { x, y } to i32',
    target: (peerBytes) => peerBytes / 3,
    holders: [
      holder(
        'CellMap',
        () => new CellMap(),
        (map, key, value) => map.set(cellOf(key), value),
      ),
      holder(
        'Map with "x,y" keys',
        () => new Map<string, number>(),
        (map, key, value) => {
          const { x, y } = cellOf(key);
          map.set(`${x},${y}`, value);
        },
      ),
    ],
  },
];
