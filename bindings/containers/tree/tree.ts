// What the stores of TreeSet and TreeMap share. The two have one struct, and the C iterator of a set is that of a
// map without its last field. A run is a stretch of neighbouring entries in one leaf.

import { checkIndex } from '../../checks/arguments.js';
import { NO_MATCH } from '../../elements/codecs/codec.js';
import {
  TREE_MAP_IT_BYTES,
  TREE_MAP_IT_INDEX_OFFSET,
  TREE_MAP_IT_KEYS_OFFSET,
  TREE_MAP_IT_VALUES_OFFSET,
  TREE_MAP_SIZE_OFFSET,
  type TreeMapExports,
} from '../../generated/tree.js';
import type { KeyedStore } from '../keyed/keyed-store.js';
import { type Cut, cutAt } from './cut.js';

export type Tree<Item = unknown> = KeyedStore<unknown, Item> & {
  readonly exports: Pick<TreeMapExports, 'RankEx' | 'EraseRange' | 'RunAt' | 'RunFrom' | 'RunBeyond'>;
  /** What iteration yields for `key`, whose value is at the address `value`. */
  itemOf(key: unknown, value: number): Item;
};

export function sizeOf(tree: Tree): number {
  return tree.heap.u32[(tree.live() + TREE_MAP_SIZE_OFFSET) >>> 2];
}

/** How many keys lie below the cut. */
export function rankOf(tree: Tree, { key, isAfter }: Cut): number {
  const self = tree.live();
  if (key === NO_MATCH) return isAfter ? sizeOf(tree) : 0;
  const rank = tree.exports.RankEx(tree.type, self, tree.keyCodec.stage(key), +isAfter);
  tree.heap.unstage();
  return rank >>> 0;
}

/** `at`. */
export function itemAt<Item>(tree: Tree<Item>, index: number): Item | undefined {
  const size = sizeOf(tree);
  const given = checkIndex('The index', index);
  const position = given < 0 ? given + size : given;
  if (position < 0 || position >= size) return undefined;
  const it = stageIterator(tree);
  return firstOfRun(tree, it, tree.exports.RunAt(tree.type, it, tree.address, position, 1));
}

/** `shift` and `pop`. */
export function takeEnd<Item>(tree: Tree<Item>, end: 'first' | 'last'): Item | undefined {
  const size = sizeOf(tree);
  if (size === 0) return undefined;
  const { exports, type, address, codec } = tree;
  const position = end === 'first' ? 0 : size - 1;
  const it = stageIterator(tree);
  const length = exports.RunAt(type, it, address, position, 1);
  const handle = codec.handles?.at(valueAt(tree, it)) ?? 0;
  const item = firstOfRun(tree, it, length);
  exports.EraseRange(type, address, position, 1);
  codec.handles?.release(handle);
  return item;
}

/** The item whose key is nearest to `bound`, above it or below. */
export function nearest<Item>(
  tree: Tree<Item>,
  bound: unknown,
  above: boolean,
  orEqual: boolean,
): Item | undefined {
  const { key, isAfter } = cutAt(tree.keyCodec, bound, above !== orEqual);
  const self = tree.live();
  if (key === NO_MATCH) return above === isAfter ? undefined : itemAt(tree, above ? 0 : -1);
  const it = stageIterator(tree);
  const staged = tree.keyCodec.stage(key);
  const ascending = above ? 1 : 0;
  const includesKey = above !== isAfter ? 1 : 0;
  return firstOfRun(tree, it, tree.exports.RunFrom(tree.type, it, self, staged, ascending, includesKey));
}

/** Room for the C iterator that the `Run` exports fill. */
export function stageIterator(tree: Tree): number {
  return tree.heap.stage(TREE_MAP_IT_BYTES);
}

/** The address of the key that the C iterator is at. */
export function keyAt({ heap: { i32 }, keyCodec }: Tree, it: number): number {
  return (
    (i32[(it + TREE_MAP_IT_KEYS_OFFSET) >>> 2] + i32[(it + TREE_MAP_IT_INDEX_OFFSET) >>> 2] * keyCodec.size) |
    0
  );
}

/** The address of the value that the C iterator is at; in a set, that of the key. */
export function valueAt({ heap: { i32 }, codec, binding }: Tree, it: number): number {
  const column = binding.codecs.length === 1 ? TREE_MAP_IT_KEYS_OFFSET : TREE_MAP_IT_VALUES_OFFSET;
  return (i32[(it + column) >>> 2] + i32[(it + TREE_MAP_IT_INDEX_OFFSET) >>> 2] * codec.size) | 0;
}

function firstOfRun<Item>(tree: Tree<Item>, it: number, length: number): Item | undefined {
  const key = keyAt(tree, it);
  const value = valueAt(tree, it);
  tree.heap.unstage();
  return length === 0 ? undefined : tree.itemOf(tree.keys.read(tree.heap, key), value);
}
