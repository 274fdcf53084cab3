import {
  HashMap,
  HashSet,
  LinkedList,
  List,
  PriorityMap,
  PriorityQueue,
  Queue,
  StringBuilder,
  TreeMap,
  TreeSet,
  Vector,
} from 'wasm-collections';

/** Enough calls for the engine to record each type in the methods that the types share. */
const COUNT = 300;

const MAKERS = {
  i32: (i: number) => -i,
  u32: (i: number) => 2 ** 31 + i,
  f64: (i: number) => i + 0.5,
  i64: (i: number) => BigInt(i),
  string: (i: number) => `key ${i}`,
  any: (i: number) => ({ i }),
};

// The type is chosen at run time, so the compiler is told of only one.
type Column = readonly [type: 'i32', values: number[], name: string];

/** Uses every class with every element type, as a large program might. Returns the containers, to be kept alive. */
export function exerciseEveryType(): unknown[] {
  const columns = Object.entries(MAKERS).map(
    ([type, make]) => [type, Array.from({ length: COUNT }, (_, i) => make((i * 7) % COUNT)), type] as Column,
  );
  const keyColumns = columns.filter(([, , name]) => name !== 'any');
  const containers = [
    ...columns.flatMap(sequences),
    ...keyColumns.flatMap(sets),
    ...keyColumns.flatMap((keys) => columns.flatMap((values) => maps(keys, values))),
  ];
  for (const container of containers) for (const _ of container);
  return [containers, builder(keyColumns)];
}

function sequences([type, values, name]: Column): Iterable<unknown>[] {
  const [vector, queue, list, linked] = [
    new Vector(type),
    new Queue(type),
    new List(type),
    new LinkedList(type),
  ];
  for (const sequence of [vector, queue, list, linked]) {
    for (const value of values) sequence.push(value);
    for (let i = 0; i < COUNT / 3; i++) sequence.pop();
  }
  for (const sequence of [queue, linked]) for (let i = 0; i < COUNT / 3; i++) sequence.shift();
  for (const sequence of [vector, queue]) for (let i = 0; i < COUNT; i++) sequence.at(i);
  for (let i = 0; i < vector.length; i++) vector.set(i, values[i]);
  if (name !== 'any') for (const sequence of [vector, linked]) sequence.sort();
  return [vector, queue, list, linked];
}

function sets([type, keys]: Column): Iterable<unknown>[] {
  const heap = new PriorityQueue(type);
  for (const key of keys) heap.push(key);
  for (let i = 0; i < COUNT / 2; i++) heap.pop();
  const both = [new HashSet(type), new TreeSet(type)];
  for (const set of both) {
    for (const key of keys) set.add(key).has(key);
    for (let i = 0; i < COUNT / 2; i++) set.delete(keys[i]);
  }
  return [heap, ...both];
}

function maps([keyType, keys]: Column, [valueType, values, valueName]: Column): Iterable<unknown>[] {
  const heap = new PriorityQueue(keyType, valueType);
  const tree = new TreeMap(keyType, valueType);
  const table = new HashMap(keyType, valueType);
  for (let i = 0; i < COUNT; i++) heap.push(keys[i], values[i]);
  for (let i = 0; i < COUNT / 2; i++) heap.pop();
  for (const map of [table, tree]) {
    for (let i = 0; i < COUNT; i++) map.set(keys[i], values[i]).get(keys[i]);
    if (valueName !== 'any' && valueName !== 'string') for (const key of keys) map.increment(key);
    map.getAll(keys, values[0]);
    for (let i = 0; i < COUNT / 2; i++) map.delete(keys[i]);
  }
  for (const key of keys) tree.floor(key);
  const ranked = valueName === 'any' ? [] : [new PriorityMap(keyType, valueType as typeof keyType)];
  for (const map of ranked) {
    for (let i = 0; i < COUNT; i++) map.set(keys[i], values[i]).get(keys[i]);
    for (let i = 0; i < COUNT / 2; i++) map.pop();
  }
  return [heap, ...ranked, table, tree, tree.range({ gte: keys[1] })];
}

function builder(columns: readonly Column[]): StringBuilder {
  const text = new StringBuilder();
  for (const [, values] of columns) {
    for (const value of values) text.append(value).appendFormat('%s é я\n', `${value}`);
    text.appendJoin(values, ',').toString();
  }
  return text;
}
