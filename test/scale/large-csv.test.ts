// Reading CSV at sizes where memory, time or a 32-bit count could go wrong, and at the limits.
import { describe, expect, test } from 'vitest';
import { HashMap, memoryUsage, parseCsv, toRows } from 'wasm-collections';
import { parseCsvBatches } from 'wasm-collections/streams';

const MIB = 2 ** 20;
const MAX_ROW_BYTES = 64 * MIB;
const MAX_COLUMNS = 65_536;
const RETRIED = { retry: 2 };

function* cut(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** The rows, and the bytes of all strings in them. */
async function measure(source, options) {
  const found = { rows: 0, bytes: 0 };
  for await (const table of parseCsvBatches(source, options)) {
    const columns = Object.values(table);
    found.rows += columns[0].ends.length;
    for (const { bytes } of columns) found.bytes += bytes.length;
  }
  return found;
}

/** Time on the processor in ms, which other programs disturb less than the clock. */
function processorTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The longest stretch of `work` in which the event loop did not turn, as a share of all its time. */
async function longestStall(work) {
  const start = processorTime();
  let [last, longest, immediate] = [start, 0, undefined];
  const turn = () => {
    const now = processorTime();
    longest = Math.max(longest, now - last);
    last = now;
    immediate = setImmediate(turn);
  };
  turn();
  try {
    await work();
  } finally {
    clearImmediate(immediate);
  }
  const end = processorTime();
  return Math.max(longest, end - last) / (end - start);
}

describe('a large file', () => {
  const HEADER = Buffer.from('city,note,price\n');
  const CITIES = ['Oslo', 'Zürich', 'Washington, D.C.', '東京'];
  const BLOCK_ROWS = 1000;
  // Prices are quarters, so their sums are exact. Each row has two lines.
  const priceAt = (row) => (row % 401) / 4;
  const rowAt = (row) => `"${CITIES[row % 4]}","${'x'.repeat(row % 199)}\n""",${priceAt(row)}\r\n`;
  const block = Buffer.from(Array.from({ length: BLOCK_ROWS }, (_, row) => rowAt(row)).join(''));

  function totalsOf(blockCount) {
    const totals = new Map(CITIES.map((city) => [city, 0]));
    for (let row = 0; row < BLOCK_ROWS; row++)
      totals.set(CITIES[row % 4], totals.get(CITIES[row % 4]) + blockCount * priceAt(row));
    return totals;
  }

  async function addUp(source, totals) {
    for await (const { city, price } of parseCsvBatches(source, {
      columns: { city: 'string', price: 'f64' },
    }))
      totals.incrementAll(city, price);
  }

  function heldBytes() {
    // The second collection waits until the first has freed its array buffers.
    gc();
    gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers + memoryUsage().reserved;
  }

  test('of over 4 GiB streams in flat memory, lets the event loop turn, and has its last line named', async () => {
    const blockCount = Math.ceil((4.1 * 2 ** 30) / block.length);
    const held = [];
    function* chunks() {
      yield HEADER;
      for (let i = 0; i < blockCount; i++) {
        if (i % 4000 === 100) held.push(heldBytes());
        yield* cut(block, 65_521);
      }
      yield Buffer.from('Oslo,,free\n');
    }
    const totals = new HashMap('string', 'f64');
    const error = `Line ${2 * BLOCK_ROWS * blockCount + 2}, column "price": "free" is not a number`;
    const stall = await longestStall(() => expect(addUp(chunks(), totals)).rejects.toThrow(error));
    expect(new Map(totals)).toEqual(totalsOf(blockCount));
    totals.dispose();
    expect(held.length).toBeGreaterThan(5);
    expect(Math.max(...held) - held[0]).toBeLessThan(4 * MIB);
    expect(memoryUsage().reserved).toBeLessThan(8 * MIB);
    expect(stall).toBeLessThan(0.1);
  });

  test.each([
    ['one chunk', (parts) => [Buffer.concat(parts)]],
    ['a Blob', (parts) => new Blob([Buffer.concat(parts)])],
  ])('that is %s lets the event loop turn', RETRIED, async (_, sourceOf) => {
    const blockCount = 2500;
    const source = sourceOf([HEADER, ...Array(blockCount).fill(block)]);
    const totals = new HashMap('string', 'f64');
    const stall = await longestStall(() => addUp(source, totals));
    expect(new Map(totals)).toEqual(totalsOf(blockCount));
    totals.dispose();
    expect(stall).toBeLessThan(0.1);
  });
});

describe('ten times the input takes about ten times as long', () => {
  // A quadratic step would give 100.
  const MOST_TIME_RATIO = 35;
  const names = (count) => Array.from({ length: count }, (_, i) => `c${i}`).join();

  // Each has the smaller n, and for any n the text, its rows, and the bytes of its strings.
  const SHAPES = {
    'many rows': [2e5, (n) => [`a,b\n${'12,"x"\n'.repeat(n)}`, n, 3 * n]],
    'one quoted cell of line ends and quotes': [
      2e5,
      (n) => [`a,b\n1,"${'x\n""\r\n'.repeat(n)}"\n`, 1, 5 * n + 1],
    ],
    'stray quotes in many cells': [1e5, (n) => [`a,b\n${'5" disk,x"\n'.repeat(n)}`, n, 9 * n]],
    'stray quotes in one cell': [4e5, (n) => [`a,b\n1,${'x"'.repeat(n)}\n`, 1, 2 * n + 1]],
    'blank lines before the header': [3e5, (n) => [`${'\r\n'.repeat(n)}a,b\n1,2\n`, 1, 2]],
    'blank lines after the header': [3e5, (n) => [`a,b\n${'\n,\n'.repeat(n)}1,2\n`, 1, 2]],
    'blank lines between rows': [3e5, (n) => [`a,b\n1,2\n${'\n,\n'.repeat(n)}1,2\n`, 2, 4]],
    'many columns': [3000, (n) => [`${names(n)}\n${`${Array(n).fill('x')}\n`.repeat(3)}`, 3, 3 * n]],
  };

  async function timeOf([text, rows, bytes], chunkSize) {
    const source = cut(Buffer.from(text), chunkSize);
    const start = processorTime();
    const found = await measure(source);
    const time = processorTime() - start;
    expect(found).toEqual({ rows, bytes });
    return time;
  }

  describe.each([
    ['in small chunks', 500],
    ['in one chunk', 2 ** 30],
  ])('%s', (_, chunkSize) => {
    test.each(Object.keys(SHAPES))('for %s', RETRIED, async (name) => {
      const [count, make] = SHAPES[name];
      await timeOf(make(count), chunkSize);
      const [small, large] = [
        await timeOf(make(count), chunkSize),
        await timeOf(make(10 * count), chunkSize),
      ];
      expect(large / small).toBeLessThan(MOST_TIME_RATIO);
    });
  });
});

describe('the limits', () => {
  /** Its third line has `size` bytes, with the line end. The strings of all rows have as many. */
  function fileWithRow(size, quote) {
    const cell = Buffer.alloc(size - 3 - 2 * quote.length, 'x');
    const last = 'y'.repeat(2 * quote.length);
    return Buffer.concat([Buffer.from(`a,b\n1,2\n,${quote}`), cell, Buffer.from(`${quote}\r\n3,${last}\n`)]);
  }

  test.each(['', '"'])('a row may have 64 MiB and no more, with the quote %j', async (quote) => {
    const fits = fileWithRow(MAX_ROW_BYTES, quote);
    expect(parseCsv(fits).b.bytes.length).toBe(MAX_ROW_BYTES - 2);
    expect(await measure(cut(fits, 65_536))).toEqual({ rows: 3, bytes: MAX_ROW_BYTES });
    const over = fileWithRow(MAX_ROW_BYTES + 1, quote);
    const error = 'Line 3: the row passes the limit of 64 MiB';
    expect(() => parseCsv(over)).toThrow(error);
    await expect(measure(cut(over, 65_536))).rejects.toThrow(error);
  });

  test.each([
    ['the header', 'a,"', 1],
    ['the first row', 'a,b\n1,"', 2],
    ['a later row', 'a,b\n1,2\n3,"', 3],
  ])('an unclosed quote in %s of an endless stream is refused soon after 64 MiB', async (_, start, line) => {
    const chunk = Buffer.alloc(65_536, '4,5\n');
    let [pulled, isClosed] = [0, false];
    const source = new ReadableStream({
      start: (controller) => controller.enqueue(Buffer.from(start)),
      pull(controller) {
        pulled += chunk.length;
        if (pulled > 4 * MAX_ROW_BYTES) throw new Error('The reader does not stop');
        controller.enqueue(chunk);
      },
      cancel() {
        isClosed = true;
      },
    });
    await expect(measure(source)).rejects.toThrow(
      new RegExp(`^Line ${line}, .* is never closed within the limit of 64 MiB`),
    );
    expect(pulled).toBeLessThan(MAX_ROW_BYTES + MIB);
    expect(isClosed).toBe(true);
  });

  test('an endless stream of blank lines is refused', async () => {
    function* blankLines() {
      for (const chunk = Buffer.alloc(65_536, '\n'); ; ) yield chunk;
    }
    await expect(measure(blankLines())).rejects.toThrow(
      'The lines above the header pass the limit of 64 MiB',
    );
  });

  const numbers = (count) => `${Array.from({ length: count }, (_, i) => i)}\n`;

  test('a file may have 65,536 columns', async () => {
    const bytes = Buffer.from(numbers(MAX_COLUMNS).repeat(2));
    const [row] = toRows(parseCsv(bytes));
    expect(`${Object.values(row)}\n`).toBe(numbers(MAX_COLUMNS));
    expect(await measure(cut(bytes, 65_536))).toEqual({ rows: 1, bytes: bytes.length / 2 - MAX_COLUMNS });
  });

  test.each([
    ['the header', '', 1],
    ['the first row', 'a,b\n', 2],
    ['a later row', 'a,b\n1,2\n', 3],
  ])('65,537 columns in %s are refused', async (_, start, line) => {
    const bytes = Buffer.from(start + numbers(MAX_COLUMNS + 1));
    const error = `Line ${line}: the row passes the limit of 65536 columns`;
    expect(() => parseCsv(bytes)).toThrow(error);
    await expect(measure(cut(bytes, 65_536))).rejects.toThrow(error);
  });
});
