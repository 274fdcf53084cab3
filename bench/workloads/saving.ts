import { HashMap } from 'wasm-collections';
import { type Contender, contender, type Workload, workload } from '../workload.js';
import { disposing, filled, integers, type NumberMap } from './common.js';
import { IntTable } from './hash-peers.js';

// A name that bundlers cannot follow, since a browser has no such module. There the usual peer is JSON.
const V8_MODULE = 'node:v8';
const v8: typeof import('node:v8') = globalThis.process ? await import(V8_MODULE) : undefined;
const ON_NODE = { usual: true, nodeOnly: true } as const;

/** A million entries take `v8.deserialize` a third of a second. */
const SIZE = 400_000;

/** The keys and then the values, with no header and no checksum. */
function toColumns(map: ReadonlyMap<number, number>): Int32Array {
  const { size } = map;
  const columns = new Int32Array(2 * size);
  let i = 0;
  map.forEach((value, key) => {
    columns[size + i] = value;
    columns[i++] = key;
  });
  return columns;
}

function saving<Source extends NumberMap>(
  name: string,
  create: () => Source,
  save: (map: Source) => ArrayBufferView,
  dispose?: (map: Source) => void,
): Contender<Int32Array> {
  return contender({
    name,
    setUp: (keys: Int32Array) => filled(create(), keys),
    // The formats differ, so the contenders can agree only on having written a byte or more for each entry.
    run: (_, map) => Math.min(save(map).byteLength, map.size),
    tearDown: dispose,
  });
}

/** `load` gets what `save` made of a Map, and hands the loaded map to `inspect`. */
function loading<Saved>(
  name: string,
  save: (map: Map<number, number>) => Saved,
  load: (saved: Saved, inspect: (map: NumberMap) => number) => number,
): Contender<Int32Array> {
  return contender({
    name,
    setUp: (keys: Int32Array) => save(filled(new Map<number, number>(), keys)),
    run: (keys, saved) => load(saved, (map) => map.size * 2 ** 24 + (map.get(keys[keys.length >> 1]) ?? 0)),
  });
}

function bytesOf(map: HashMap<number, number>): Uint8Array {
  const bytes = map.toBytes();
  map.dispose();
  return bytes;
}

const deserializing = {
  ...loading(
    'v8.deserialize of a Map',
    (map) => v8.serialize(map),
    (bytes, inspect) => inspect(v8.deserialize(bytes)),
  ),
  ...ON_NODE,
};

const toJson = (map: Map<number, number>): Uint8Array => new TextEncoder().encode(JSON.stringify([...map]));

const parsing = {
  ...loading('JSON.parse to a Map', toJson, (bytes, inspect) =>
    inspect(new Map(JSON.parse(new TextDecoder().decode(bytes)))),
  ),
  usual: true,
} as const;

export const workloads: readonly Workload[] = [
  workload({
    id: 'saving-to-bytes',
    title: '`HashMap` of `i32` to `i32`: `toBytes`',
    size: SIZE,
    advice: 'Copy a `Map` to typed arrays yourself, if you need no types and no checksum.',
    readOnly: true,
    prepare: integers,
    ours: saving(
      'HashMap',
      () => new HashMap('i32', 'i32'),
      (map) => map.toBytes(),
      (map) => map.dispose(),
    ),
    peers: [
      {
        ...saving(
          'v8.serialize of a Map',
          () => new Map(),
          (map) => v8.serialize(map),
        ),
        ...ON_NODE,
      },
      { ...saving('JSON.stringify of a Map', () => new Map(), toJson), usual: true },
      saving('Map to an Int32Array', () => new Map(), toColumns),
    ],
  }),
  workload({
    id: 'saving-hash-from-bytes',
    title: '`HashMap` of `i32` to `i32`: `fromBytes`',
    advice: 'A hand-written table is as fast, if you need no checksum or defence against chosen keys.',
    size: SIZE,
    readOnly: true,
    prepare: integers,
    ours: loading(
      'HashMap',
      (map) => bytesOf(new HashMap('i32', 'i32', map)),
      (bytes, inspect) => disposing(HashMap.fromBytes('i32', 'i32', bytes), inspect),
    ),
    peers: [
      deserializing,
      parsing,
      loading('hand-written table from an Int32Array', toColumns, (columns, inspect) => {
        const size = columns.length / 2;
        const table = new IntTable(size);
        for (let i = 0; i < size; i++) table.set(columns[i], columns[size + i]);
        return inspect(table);
      }),
    ],
  }),
];
