// `increment`, `countAll`, `indexAll` and `top` need numbers as values.
import { expectTypeOf } from 'vitest';
import { HashMap, TreeMap } from 'wasm-collections';

// @ts-expect-error: strings cannot be incremented.
new HashMap('string', 'string').increment('a');
// @ts-expect-error: nor in a tree.
new TreeMap('string', 'string').increment('a');
// @ts-expect-error: nor dates.
new HashMap<string, Date>('string', 'any').increment('a');
// @ts-expect-error: nor counted.
new HashMap('string', 'string').countAll(['a']);
// @ts-expect-error: nor used as indices.
new HashMap('string', 'string').indexAll(['a']);
// @ts-expect-error: nor ranked.
new TreeMap('string', 'string').top(1);

class Cache<K, V> extends HashMap<K, V> {
  hit(key: K): V {
    return this.countAll([key]).increment(key);
  }
}
// @ts-expect-error: nor in a subclass.
new Cache<string, string>('string', 'string').increment('a');
expectTypeOf(new Cache<string, bigint>('string', 'i64').increment('a')).toEqualTypeOf<bigint>();

// Where the values may be numbers, the check is left to the call.
export function bump<K, V>(map: TreeMap<K, V>, key: K): [V, [K, V][]] {
  return [map.increment(key), map.top(1)];
}
export function indices<K, V>(map: HashMap<K, V> | TreeMap<K, bigint>, keys: K[]): Uint32Array {
  return map.indexAll(keys);
}
export function bumpNumber<V extends number | bigint>(map: HashMap<string, V>): V {
  return map.increment('a');
}
export function bumpAny(map: unknown, either: HashMap<string, string | number>): unknown {
  return map instanceof HashMap ? map.increment('a') : either.increment('a');
}
export function bumpEither(map: HashMap<string, number> | TreeMap<string, number>): number {
  return map.countAll(['a']).increment('a') + map.top(1)[0][1];
}
export function bumpEitherWidth(map: HashMap<string, number> | TreeMap<string, bigint>): number | bigint {
  return map.increment('a');
}

class Logged extends HashMap<string, number> {
  override increment(key: string, by?: number): number {
    return super.increment(key, by);
  }
}
const counts = new HashMap('string', 'i32');
export const wider: HashMap<unknown, unknown> = counts;
export const logged: HashMap<string, number> = new Logged('string', 'i32');
export const counter: { increment: (key: string) => number } = counts;
export const bound: (key: string) => number = counts.increment.bind(counts);
export const called: number = counts.increment.call(counts, 'a', 2);
expectTypeOf<Parameters<typeof counts.increment>>().toEqualTypeOf<[key: string, by?: number]>();
