import { setImmediate as nextTask } from 'node:timers/promises';
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { LinkedList, memoryUsage } from 'wasm-collections';

async function collect() {
  for (let round = 0; round < 5; round++) {
    await nextTask();
    globalThis.gc();
  }
}

test('a cursor keeps its list alive, and nothing else does', async () => {
  const before = memoryUsage().used;
  let cursor = (() => {
    const [from, to] = [new LinkedList('string', ['a', 'b']), new LinkedList('string')];
    const moved = from.begin();
    to.splice(to.end(), from, moved);
    return moved;
  })();
  await collect();
  expect(cursor.value).toBe('a');
  cursor = undefined;
  await collect();
  expect(memoryUsage().used).toBe(before);
});

test("a removed 'any' value is let go, by whichever list it passed through", async () => {
  const [from, to] = [new LinkedList('any', [{}, {}, {}]), new LinkedList('any')];
  const values = from.toArray().map((value) => new WeakRef(value));
  to.splice(to.end(), from, from.begin()).splice(to.end(), from);
  to.resize(2).begin().value = 1;
  await collect();
  expect(values.map((value) => value.deref())).toEqual([undefined, {}, undefined]);
  from.dispose();
  to.dispose();
});

test('lists and cursors print readably', () => {
  const list = new LinkedList('i32', [1, 2]);
  const cursors = [list.begin(), list.end().prev(), list.end()];
  expect(inspect(list)).toBe('LinkedList<i32>(2) [ 1, 2 ]');
  list.pop();
  expect(inspect(cursors)).toBe('[ Cursor { value: 1 }, Cursor <gone>, Cursor <end> ]');
  list.dispose();
  expect(inspect(cursors[0])).toBe('Cursor <gone>');
});
