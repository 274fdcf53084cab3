import { expectTypeOf } from 'vitest';
import {
  HashMap,
  HashSet,
  type KeyType,
  LinkedList,
  List,
  PriorityQueue,
  Queue,
  TreeMap,
  TreeSet,
  type ValueOf,
  Vector,
} from 'wasm-collections';

class Counts extends HashMap<string, number> {}
class Prices extends TreeMap<string, number> {
  type = 'prices';
  address = '1 Main Street';
  count(): number {
    return this.size;
  }
}
class Names extends HashSet<string> {}
class Ids extends TreeSet<bigint> {}
class Samples extends Vector<number> {
  constructor() {
    super('f64', [0]);
  }
}
class Undo extends List<Date> {}
class Jobs extends Queue<string> {}
class Chain extends LinkedList<number> {}
class Agenda extends PriorityQueue<number, string> {}
class Lowest extends PriorityQueue<number> {}
class LowestByName extends PriorityQueue<'i32'> {}

expectTypeOf(new Counts('string', 'i32').get('a')).toEqualTypeOf<number | undefined>();
expectTypeOf(new Prices('string', 'f64').clone()).toEqualTypeOf<Prices>();
expectTypeOf(new Names('string').union(new Set(['a']))).toEqualTypeOf<Names>();
expectTypeOf(new Ids('i64').first()).toEqualTypeOf<bigint | undefined>();
expectTypeOf(new Samples().sort()).toEqualTypeOf<Samples>();
expectTypeOf(new Undo('any').peek()).toEqualTypeOf<Date | undefined>();
expectTypeOf(new Jobs('string').shift()).toEqualTypeOf<string | undefined>();
expectTypeOf(new Chain('i32').begin().value).toEqualTypeOf<number>();
expectTypeOf(new Agenda('f64', 'string').pop()).toEqualTypeOf<
  [priority: number, payload: string] | undefined
>();
expectTypeOf(new Lowest('f64').pop()).toEqualTypeOf<number | undefined>();
expectTypeOf(new LowestByName('i32').pop()).toEqualTypeOf<number | undefined>();

class Stack<T> extends Vector<T> {}
class Cache<K, V> extends HashMap<K, V> {}
class Scheduler<Job> extends PriorityQueue<number, Job> {}

expectTypeOf(new Stack<string>('string').pop()).toEqualTypeOf<string | undefined>();
expectTypeOf(new Cache<string, Date>('string', 'any').get('a')).toEqualTypeOf<Date | undefined>();
expectTypeOf(new Scheduler<Date>('f64', 'any').pop()?.[1]).toEqualTypeOf<Date | undefined>();

// The signatures that allow the above leave other generic code as it was.
export function setOf<Type extends KeyType>(type: Type): HashSet<ValueOf<Type>> {
  return new HashSet(type);
}
export function vectorOf<Type extends KeyType>(
  type: Type,
  item: ValueOf<Type>,
): Vector<ValueOf<Type>, unknown> {
  return new Vector<Type>(type, [item]);
}
export function explicitSetOf<Type extends KeyType>(type: Type): HashSet<ValueOf<Type>> {
  return new HashSet<Type>(type);
}
export function mapOf<K extends KeyType, V extends KeyType>(
  key: K,
  value: V,
): HashMap<ValueOf<K>, ValueOf<V>> {
  return new HashMap<K, V>(key, value);
}
export function treeOf<K extends KeyType, V>(key: K): TreeMap<ValueOf<K>, V> {
  return new TreeMap<K, V>(key, 'any');
}
export function heapOf<P extends KeyType, V>(priority: P): PriorityQueue<ValueOf<P>, V> {
  return new PriorityQueue<P, V>(priority, 'any');
}
export class Named<K extends string> extends HashMap<K, number> {}
export function indexOf<V>(): TreeMap<string, V> {
  return new TreeMap<string, V>('string', 'any');
}
expectTypeOf(new HashMap<'i32', 'i64'>('i32', 'i64')).toEqualTypeOf<HashMap<number, bigint>>();
expectTypeOf(new HashMap<string, 'i32'>('string', 'string')).toEqualTypeOf<HashMap<string, 'i32'>>();

// @ts-expect-error: 'i32' does not hold strings.
new Counts('i32', 'i32');

// Overrides that were written when these members took only iterables and whole keys.
export class Logged extends TreeMap<number, number> {
  override setAll(keys: Iterable<number>, values: Iterable<number>): this {
    return super.setAll(keys, values);
  }
  override countAll(keys: Iterable<number>): this {
    return super.countAll(keys);
  }
  override floor(bound: number): [number, number] | undefined {
    return super.floor(bound);
  }
}
export class Checked<T> extends Vector<T> {
  override pushAll(values: Iterable<T>): number {
    return super.pushAll(values);
  }
}
export class Timers extends PriorityQueue<number, string> {
  override pushAll(items: Iterable<readonly [number, string]>): number;
  override pushAll(priorities: Iterable<number>, payloads: Iterable<string>): number;
  override pushAll(): number {
    return 0;
  }
}
export const bulk: { setAll: (keys: Iterable<string>, values: Iterable<number>) => unknown } = new HashMap(
  'string',
  'i32',
);

// Only a subclass with members of its own is compared with its base member by member.
class Deadlines extends PriorityQueue<number> {
  constructor() {
    super('f64');
  }
  isDue(now: number): boolean {
    return (this.peek() ?? Infinity) <= now;
  }
}
export function narrowed(value: unknown, either: PriorityQueue<string> | Vector<string>): void {
  if (value instanceof Deadlines) expectTypeOf(value).toEqualTypeOf<Deadlines>();
  if (value instanceof PriorityQueue) expectTypeOf(value).toEqualTypeOf<PriorityQueue<unknown, unknown>>();
  if (either instanceof PriorityQueue) expectTypeOf(either).toEqualTypeOf<PriorityQueue<string>>();
}
