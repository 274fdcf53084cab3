// The containers whose memory is measured. Each row has ours first.
import sortedBtree from 'sorted-btree';
import { HashMap, HashSet, TreeMap } from 'wasm-collections';
import { CellMap } from '../../build/own-types/cells.js';
import { IntTable } from '../workloads/hash-peers.js';

// This file runs only in Node, which gives a CommonJS module's whole exports as the default.
const BTree = sortedBtree.default;

export const ENTRIES = 1e6;

export interface Holder {
  readonly name: string;
  /** A container with an entry for each key, added one by one. */
  fill(keys: Int32Array): unknown;
}

export interface MemoryRow {
  readonly title: string;
  /** The most bytes an entry that we aim for, given the least that a peer takes. */
  target?(peerBytes: number): number;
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

function set(map: { set(key: number, value: number): unknown }, key: number, value: number): void {
  map.set(key, value);
}

/** The key's two halves, as the coordinates of a cell. */
function cellOf(key: number): { x: number; y: number } {
  return { x: key >> 15, y: key & 0x7fff };
}

/** Adds a flat string of 8 letters, which differs for each key. */
function addWord(words: Set<string>, key: number): void {
  const codes = Array.from({ length: 8 }, (_, place) => 97 + ((key >> (4 * place)) & 15));
  words.add(String.fromCharCode(...codes));
}

export const MEMORY_ROWS: readonly MemoryRow[] = [
  {
    title: '`HashMap`, `i32` to `i32`',
    target: () => 20,
    holders: [
      holder('HashMap', () => new HashMap('i32', 'i32'), set),
      holder('Map', () => new Map(), set),
      holder('Int32Array table', () => new IntTable(), set),
    ],
  },
  {
    title: '`HashSet` of strings of 8 Latin letters',
    target: (peerBytes) => peerBytes,
    holders: [
      holder('HashSet', () => new HashSet('string'), addWord),
      holder('Set', () => new Set<string>(), addWord),
    ],
  },
  {
    title: '`TreeMap`, `i32` to `i32`',
    target: () => 20,
    holders: [
      holder('TreeMap', () => new TreeMap('i32', 'i32'), set),
      holder('sorted-btree', () => new BTree<number, number>(), set),
    ],
  },
  {
    title: 'A map of your own, `{ x, y }` to `i32`',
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
