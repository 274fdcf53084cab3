import { expect, test } from 'vitest';
import {
  DisposedError,
  HashMap,
  HashSet,
  OutOfMemoryError,
  PriorityMap,
  PriorityQueue,
  TreeMap,
  TreeSet,
  Vector,
} from 'wasm-collections';

// Constructors that Babel has compiled may ask this of `this`, before it has a name.
test.each([DisposedError, OutOfMemoryError])(
  'whatever inherits from %o is an instance, under any name',
  (Class) => {
    class Renamed extends Class {
      name = 'Renamed';
    }
    expect([Object.create(Class.prototype), new Renamed()].map((error) => error instanceof Class)).toEqual([
      true,
      true,
    ]);
    expect([new Class(), new Error(), null, 1].filter((value) => value instanceof Renamed)).toEqual([]);
  },
);

test.each(
  [
    [HashSet, ['u64']],
    [TreeSet, ['u64']],
    [Vector, ['u64']],
    [PriorityQueue, ['u64']],
    ...[HashMap, TreeMap, PriorityMap, PriorityQueue].flatMap((Class) => [
      [Class, ['u64', 'i32']],
      [Class, ['i32', 'u64']],
    ]),
  ].map(([Class, types]) => [Class.name, types, Class]),
)('the error of a %s of %j lists just the types that would do', (_, types, Class) => {
  const works = (name) => {
    try {
      new Class(...types.map((type) => (type === 'u64' ? name : type))).dispose();
      return true;
    } catch {
      return false;
    }
  };
  for (const name of ['i32', 'u32', 'f64', 'i64', 'string', 'any']) {
    const refusal = expect(() => new Class(...types));
    (works(name) ? refusal : refusal.not).toThrow(`'${name}'`);
  }
});
