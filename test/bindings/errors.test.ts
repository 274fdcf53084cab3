import { expect, test } from 'vitest';
import { DisposedError, OutOfMemoryError } from 'wasm-collections';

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
