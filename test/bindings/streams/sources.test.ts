// Closing a source, and making way for the event loop.
import { describe, expect, test, vi } from 'vitest';
import { csvStream } from 'wasm-collections/streams';
import { expectNoLeaks } from '../../support/leaks.js';
import { bytesOf, pause, SOURCES, STREAMS, textOf, watched } from './support.js';

expectNoLeaks();

/** As in Safari, it has no async iterator. */
function webStream(underlying) {
  return Object.assign(new ReadableStream(underlying), {
    [Symbol.asyncIterator]: undefined,
    values: undefined,
  });
}

describe('a web stream as the source', () => {
  test('is read to its end, and unlocked', async () => {
    const source = webStream({
      start(controller) {
        for (const id of [1, 2]) controller.enqueue({ id });
        controller.close();
      },
    });
    expect(await textOf(csvStream(source))).toBe('id\n1\n2\n');
    expect(source.locked).toBe(false);
  });

  test.each([false, true])(
    'is cancelled at once with the reason, while idle (read before: %s)',
    async (reads) => {
      const reasons = [];
      const source = new ReadableStream({ cancel: (reason) => reasons.push(reason) });
      const reader = csvStream(source).getReader();
      if (reads) reader.read();
      await pause();
      await reader.cancel('enough');
      expect([reasons, source.locked]).toEqual([['enough'], false]);
    },
  );

  test('gets the error of a bad row as the reason', async () => {
    const reasons = [];
    const source = webStream({
      start: (controller) => controller.enqueue(1),
      cancel: (reason) => reasons.push(reason),
    });
    const error = await bytesOf(csvStream(source)).catch((each) => each);
    expect(error).toBeInstanceOf(TypeError);
    expect(reasons).toEqual([error]);
  });

  test('fails the stream though nobody reads', async () => {
    const error = new Error('mine');
    const source = webStream({ start: (controller) => controller.error(error) });
    await expect(csvStream(source).getReader().closed).rejects.toBe(error);
    expect(source.locked).toBe(false);
  });
});

test.each([
  ['answers return at once and then gives a row', () => ({ done: true }), 2],
  ['answers return after that row', (pending) => pending, 1],
])('an iterator that %s is told so often to close', async (_, answer, count) => {
  let give = () => {};
  const pending = new Promise((resolve) => {
    give = resolve;
  });
  const iterator = { next: () => pending, return: vi.fn(() => answer(pending)) };
  const reader = csvStream({ [Symbol.asyncIterator]: () => iterator }).getReader();
  reader.read();
  await pause();
  await reader.cancel('enough');
  give({ done: false, value: { id: 1 } });
  await pause();
  expect(iterator.return.mock.calls).toEqual(Array(count).fill(['enough']));
});

describe.each(SOURCES)('from %s that never waits', (_, sourceOf) => {
  // Each source ends only once timers have run, and gives up after far more work than that may take.
  const untilTimersRan = (itemAt) => {
    const state = { turns: 0 };
    const tick = () => ++state.turns < 3 && setTimeout(tick);
    setTimeout(tick);
    state.items = (function* () {
      for (let i = 0; state.turns < 3 && i < 3e7; i++) yield itemAt(i);
    })();
    return state;
  };

  test.each(STREAMS)('%s lets timers run', async (_, stream) => {
    const source = untilTimersRan((id) => ({ id }));
    await bytesOf(stream(sourceOf(source.items)));
    expect(source.turns).toBe(3);
  });

  test('so do empty batches, and one endless batch', async () => {
    const empty = untilTimersRan(() => []);
    await bytesOf(csvStream(sourceOf(empty.items), { batches: true }));
    expect(empty.turns).toBe(3);
    const endless = untilTimersRan((id) => ({ id }));
    await bytesOf(csvStream(sourceOf([endless.items]), { batches: true }));
    expect(endless.turns).toBe(3);
  });
});

test('by its clock, a stream makes way within 10 ms, also with slow rows and fake timers', async () => {
  vi.useFakeTimers();
  try {
    // A microtask runs only when the stream awaits something, which a plain iterable never makes it do.
    let [worked, longest] = [0, 0];
    const source = watched((id) => {
      vi.setSystemTime(Date.now() + 2);
      if (worked === 0)
        queueMicrotask(() => {
          worked = 0;
        });
      worked += 2;
      longest = Math.max(longest, worked);
      if (id === 200) throw new Error('the end');
      return { id };
    });
    await expect(bytesOf(csvStream(source.rows))).rejects.toThrow('the end');
    expect(longest).toBeLessThanOrEqual(10);
  } finally {
    vi.useRealTimers();
  }
});
