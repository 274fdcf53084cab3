import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DisposedError, Vector } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { ELEMENT_TYPES, VALUES } from '../../../support/values.js';

expectNoLeaks();

const METHODS = ['map', 'filter', 'reduce', 'find', 'findIndex', 'some', 'every'];

/** Calls a method with a callback that plays one of `turns` each time, and returns all that could be seen. */
function transcript(list, method, turns, rest) {
  const seen = [];
  function callback(...args) {
    const [answer, change] = turns[seen.length % turns.length];
    seen.push([this, args.pop() === list, ...args]);
    if (change) list.splice(...change);
    return answer;
  }
  try {
    return { result: list[method](callback, ...rest), seen, left: [...list] };
  } catch (error) {
    return { error: error.name, seen };
  }
}

describe.each(METHODS)('%s', (method) => {
  test.each(ELEMENT_TYPES)(
    'of %s does what that of Array does, also if the callback makes changes',
    (type) => {
      const values = fc.array(VALUES[type], { maxLength: 8 });
      const change = fc
        .tuple(fc.nat(8), fc.nat(8), values)
        .map(([start, count, items]) => [start, count, ...items]);
      const turn = fc.tuple(fc.constantFrom(0, '', null, 1, 'yes'), fc.option(change, { freq: 2 }));
      const rest = fc.constantFrom([], [undefined], ['extra']);
      const property = fc.property(values, fc.array(turn, { minLength: 1 }), rest, (model, turns, rest) => {
        const vector = own(new Vector(type, model));
        // An i32 has no -0, so the Array's changes go through a Vector too.
        const stored = turns.map(([answer, change]) => [
          answer,
          change && [...change.slice(0, 2), ...own(new Vector(type, change.slice(2)))],
        ]);
        const expected = transcript([...vector], method, stored, rest);
        expect(transcript(vector, method, turns, rest)).toStrictEqual(expected);
      });
      fc.assert(property, { numRuns: 50 });
    },
  );

  test('throws at the step after its callback disposes of the vector', () => {
    const vector = new Vector('string', ['a', 'b', 'c']);
    let calls = 0;
    const dispose = () => {
      vector.dispose();
      return ++calls > 0 && method === 'every';
    };
    expect(() => vector[method](dispose)).toThrow(DisposedError);
    expect(calls).toBe(1);
  });

  test('refuses what is no function, even with no element', () => {
    expect(() => own(new Vector('i32'))[method]('x')).toThrow(
      /callback must be a function, not the string "x"/,
    );
  });
});

test("join turns 'any' values into text as Array does, each when its turn comes", () => {
  const joined = (list) => {
    list.push(1n, null, undefined, [2, [3]], { toString: () => list.pop() }, 'a', 'b');
    return [list.join(null), list.join()];
  };
  expect(joined(own(new Vector('any')))).toEqual(joined([]));
  expect(() => own(new Vector('any', [Symbol()])).join()).toThrow(TypeError);
});

test('bad arguments are named', () => {
  const vector = own(new Vector('any'));
  expect(() => vector.reduce(() => 0)).toThrow(/empty Vector<any> needs an initial value/);
  expect(() => vector.argsort()).toThrow(/Vector<any> have no order/);
  expect(() => vector.slice(0, '1')).toThrow(/The end must be a number/);
  expect(() => vector.lastIndexOf(0, null)).toThrow(/fromIndex must be a number/);
});

test('no member calls one that a subclass may have had before Vector did', () => {
  const added = [...METHODS, 'slice', 'lastIndexOf', 'join', 'argsort'];
  class Older extends Vector {}
  for (const name of added) Older.prototype[name] = () => expect.unreachable(name);
  const older = own(new Older('i32', [2, 1]));
  for (const name of added) {
    const args = METHODS.includes(name) ? [(value) => value] : [1];
    expect(Vector.prototype[name].apply(older, args)).toEqual(own(new Vector('i32', older))[name](...args));
  }
  expect([...own(older.clone()).sort(), older.splice(0, 1), older.toJSON()]).toEqual([1, 2, [2], [1]]);
});

test("the constructor and push call a subclass's pushAll", () => {
  class Evens extends Vector {
    pushAll(values) {
      return super.pushAll([...values].filter((value) => value % 2 === 0));
    }
  }
  const evens = own(new Evens('i32', [1, 2]));
  evens.push(3, 4);
  expect(evens.toArray()).toEqual([2, 4]);
});
