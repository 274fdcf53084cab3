import { describe, expect, test } from 'vitest';
import { configure, LinkedList, memoryUsage, OutOfMemoryError } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { listOf, upTo } from './lists.js';

expectNoLeaks();

describe.each([
  ['i32', (n) => n],
  ['string', (n) => `${n}`.repeat(20)],
  ['any', (n) => ({ n })],
])('out of memory with %s', (type, make) => {
  const many = upTo(5000).map(make);
  const repeat = (step) => () => many.forEach(step);

  test.each(
    Object.entries({
      assign: (list) => list.assign(many),
      'assign copies': (list) => list.assign(5000, many[0]),
      resize: (list) => list.resize(9000),
      'resize with a value': (list) => list.resize(9000, many[0]),
      clone: (list) => own(list.clone()),
      'sort by a comparison': (list) => list.sort(() => -1),
      'merge by a comparison': (list, other) => list.merge(other, () => -1),
      constructor: () => own(new LinkedList(type, many)),
    }),
  )('%s changes nothing', (_, use) => {
    const [list, other] = [own(new LinkedList(type, many)), own(new LinkedList(type, [many[1]]))];
    const first = list.begin();
    configure({ memoryLimit: memoryUsage().used + 10_000 });
    expect(() => use(list, other)).toThrow(OutOfMemoryError);
    expect([list.toArray(), other.length, first.value]).toEqual([many, 1, many[0]]);
    configure({ memoryLimit: Infinity });
    use(list, other);
  });

  test.each(['push', 'unshift', 'insert'])('%s keeps what fitted', (name) => {
    const list = own(new LinkedList(type));
    const add = (value) => (name === 'insert' ? list.insert(list.end(), value) : list[name](value));
    configure({ memoryLimit: memoryUsage().used + 20_000 });
    expect(repeat(add)).toThrow(OutOfMemoryError);
    configure({ memoryLimit: Infinity });
    add(many[list.length]);
    expect([...(name === 'unshift' ? list.reversed() : list)]).toEqual(many.slice(0, list.length));
  });
});

test('without free memory, a longer string is refused and a plain sort still works', () => {
  const texts = own(new LinkedList('string', ['a']));
  const numbers = listOf(...upTo(1000).reverse());
  configure({ memoryLimit: memoryUsage().used });
  expect(() => Object.assign(texts.begin(), { value: 'b'.repeat(100) })).toThrow(OutOfMemoryError);
  expect([[...texts], [...numbers.sort()]]).toEqual([['a'], upTo(1000)]);
});

test.each([true, false])(
  'trading nodes with short-lived lists keeps memory flat (receiving: %s)',
  (receives) => {
    const lasting = listOf();
    let most = 0;
    for (let round = 0; round < 5000; round++) {
      const brief = new LinkedList('i32');
      const [from, to] = receives ? [brief, lasting] : [lasting, brief];
      from.resize(from.length + 10);
      to.splice(to.end(), from, from.end().prev());
      brief.dispose();
      while (lasting.length > 20) lasting.shift();
      if (round < 500) most = Math.max(most, memoryUsage().used);
    }
    expect(memoryUsage().used).toBeLessThanOrEqual(most);
  },
);
