// The maps whose memory is measured. Each row has ours first.
import { HashMap } from 'wasm-collections';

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

function holder(name: string, create: () => { set(key: number, value: number): unknown }): Holder {
  return {
    name,
    fill(keys) {
      const map = create();
      for (let i = 0; i < keys.length; i++) map.set(keys[i], i);
      return map;
    },
  };
}

export const MEMORY_ROWS: readonly MemoryRow[] = [
  {
    id: 'memory-hash',
    title: 'HashMap i32 to i32',
    target: () => 20,
    holders: [holder('HashMap', () => new HashMap('i32', 'i32')), holder('Map', () => new Map())],
  },
];
