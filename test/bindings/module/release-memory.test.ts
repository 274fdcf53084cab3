import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import {
  configure,
  DisposedError,
  HashMap,
  HashSet,
  memoryUsage,
  OutOfMemoryError,
  releaseMemory,
  TreeSet,
  Vector,
} from 'wasm-collections';
import { contentsOf, outcomeOf, ROWS } from '../../support/every-member/rows.js';
import { expectNoLeaks, own } from '../../support/leaks.js';

expectNoLeaks();
beforeEach(() => void releaseMemory());
afterEach(() => vi.unstubAllGlobals());

const upTo = (count) => Int32Array.from({ length: count }, (_, i) => i);
const disposeOf = (objects) => objects.forEach((object) => void object.dispose());

/** Has `new WebAssembly[name]` call `before` first. */
function intercept(name, before) {
  const watched = new Proxy(WebAssembly[name], {
    construct(Real, args) {
      before(...args);
      return new Real(...args);
    },
  });
  vi.stubGlobal('WebAssembly', Object.create(WebAssembly, { [name]: { value: watched } }));
}

test('a module without a live object goes, and the others stay', () => {
  const kept = own(new TreeSet('string', ['kept']));
  const before = memoryUsage();
  new Vector('f64').resize(1_000_000).dispose();
  const grown = memoryUsage().reserved - before.reserved;
  expect(grown).toBeGreaterThan(8_000_000);
  expect([releaseMemory(), releaseMemory()]).toEqual([grown, 0]);
  expect(memoryUsage()).toEqual(before);
  expect([...kept.add('more')]).toEqual(['kept', 'more']);
});

test('an empty container is a live object', () => {
  const empty = own(new Vector('i32'));
  expect(releaseMemory()).toBe(0);
  expect([empty.push(7), ...empty]).toEqual([1, 7]);
});

test.each(ROWS.map((row) => [row.name, row]))('%s is the same after a release', (_, { starts, call }) => {
  for (const { create, givenAt, label } of starts) {
    const run = (release) => {
      release();
      const objects = create();
      const alive = [outcomeOf(() => call(objects, givenAt(0)), objects), objects.map(contentsOf)];
      disposeOf(objects);
      release();
      try {
        return [alive, outcomeOf(() => call(objects, givenAt(0)), objects)];
      } catch (error) {
        return [alive, String(error)];
      }
    };
    expect(run(releaseMemory), label).toEqual(run(() => {}));
  }
});

test('a disposed container and its iterator do not reach what now has their address', () => {
  const old = new Vector('i32', [1, 2]);
  const iterator = old[Symbol.iterator]();
  old.dispose();
  releaseMemory();
  const fresh = own(new Vector('i32', [3, 4]));
  old.dispose();
  expect(() => old.push(5)).toThrow(DisposedError);
  expect(() => iterator.next()).toThrow(DisposedError);
  expect([...fresh]).toEqual([3, 4]);
});

test('a release in the middle of a call keeps the module in use', () => {
  const released = [];
  function* releasing() {
    yield 2;
    released.push(releaseMemory());
    yield 1;
  }
  const numbers = own(new Vector('i32', releasing()));
  numbers.sort((left, right) => left - right + releaseMemory());
  expect([...numbers, ...released]).toEqual([1, 2, 0]);
});

test('a call whose container is disposed of and released under it throws DisposedError', () => {
  const texts = new HashMap('string', 'string');
  function* releasing() {
    texts.dispose();
    expect(releaseMemory()).toBeGreaterThan(0);
    yield 'long'.repeat(10_000);
  }
  expect(() => texts.setAll(['key'], releasing())).toThrow(DisposedError);
});

test('a module starts again without compiling', () => {
  new Vector('i32').dispose();
  releaseMemory();
  intercept('Module', () => expect.unreachable());
  expect([...own(new Vector('i32', [1]))]).toEqual([1]);
});

test('a start that fails can be tried again', () => {
  new Vector('i32').dispose();
  releaseMemory();
  intercept('Instance', () => {
    throw new RangeError('Out of memory');
  });
  expect(() => new Vector('i32')).toThrow(OutOfMemoryError);
  vi.unstubAllGlobals();
  expect([releaseMemory(), ...own(new Vector('i32', [1]))]).toEqual([0, 1]);
});

test('a module can be supplied while it is released, and is then the one that starts', () => {
  const started = [];
  intercept('Instance', (module) => started.push(module));
  const numbers = new Vector('i32');
  const modules = { sequence: structuredClone(started[0]) };
  expect(() => configure({ modules })).toThrow(/already in use/);
  numbers.dispose();
  releaseMemory();
  configure({ modules });
  own(new Vector('i32'));
  expect(started.map((module) => module === modules.sequence)).toEqual([false, true]);
});

test.each(['before', 'after'])('memoryLimit and hashSeed apply if set %s the release', (when) => {
  const order = () => {
    const set = new HashSet('i32', upTo(100));
    const keys = [...set];
    expect(() => set.reserve(100_000)).toThrow(OutOfMemoryError);
    set.dispose();
    return keys;
  };
  configure({ hashSeed: 1, memoryLimit: 100_000 });
  const expected = order();
  configure({ hashSeed: 2, memoryLimit: Infinity });
  if (when === 'after') releaseMemory();
  configure({ hashSeed: 1, memoryLimit: 100_000 });
  expect(releaseMemory() > 0).toBe(when === 'before');
  expect(order()).toEqual(expected);
});
