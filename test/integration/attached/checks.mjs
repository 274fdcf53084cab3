// Runs in a project that has the packed package, and program.c compiled beside it.
import assert from 'node:assert/strict';
import { afterEach, beforeEach, test } from 'node:test';
import { DisposedError, OutOfMemoryError, releaseMemory, Vector } from 'wasm-collections';
import { adopt, attach, borrow, handOver, pointerOf } from 'wasm-collections/emscripten';
import table from './generated/shared_table.mjs';
import createProgram from './program.cjs';

const program = await createProgram();
const { Ints, Lists, Notes, around, trap } = attach(program, table);

let bytesBefore = 0;
beforeEach(() => {
  bytesBefore = program._bytesInUse();
});
afterEach(() => assert.equal(program._bytesInUse(), bytesBefore));

test("the classes are the package's own, on the program's malloc", () => {
  const ints = new Ints(new Int32Array(1000));
  assert.ok(ints instanceof Vector);
  assert.ok(program._bytesInUse() >= bytesBefore + 4000);
  assert.equal(attach(program, table).Ints, Ints);
  ints.dispose();
});

test('releaseMemory leaves the program alone', () => {
  new Ints([1]).dispose();
  assert.equal(releaseMemory(), 0);
  const ints = new Ints([2]);
  assert.deepEqual([...ints], [2]);
  ints.dispose();
});

test('C may grow the memory at any time, also under an iterator', () => {
  const lists = new Lists([
    ['a', [1]],
    ['b', [2]],
  ]);
  const seen = [];
  for (const [key, list] of lists) {
    const { length } = program.HEAPU8;
    program._sizeAndFree(program._newInts(length / 4));
    assert.ok(program.HEAPU8.length > length);
    seen.push(`${key}${list}`);
  }
  assert.deepEqual(seen.sort(), ['a1', 'b2']);
  lists.dispose();
});

test('a call from JavaScript may grow it too, or find it full', () => {
  const lists = new Lists();
  const length = program.HEAPU8.length / 4;
  lists.set('big', new Int32Array(length).fill(3));
  lists.update('big', (ints) => {
    assert.throws(() => ints.reserve(2 ** 29), OutOfMemoryError);
    assert.deepEqual([ints.length, ints.at(-1)], [length, 3]);
  });
  lists.dispose();
});

test('text crosses in memory that is new since the last text did', () => {
  assert.equal(Boolean(program.HEAPU8.buffer.resizable), process.execArgv.join().includes('resizable'));
  const notes = new Notes(['a'.repeat(100)]);
  assert.equal(notes.pop(), 'a'.repeat(100));
  const filler = program._newInts(program.HEAPU8.length / 4);
  const long = 'b'.repeat(program.HEAPU8.length / 4);
  notes.push(long);
  assert.ok(notes.pop() === long);
  program._sizeAndFree(filler);
  notes.dispose();
});

test('a borrowed container stays with C', () => {
  const ints = borrow(Ints, program._keptInts());
  ints.push(1);
  program._push(program._keptInts(), 2);
  assert.throws(() => handOver(ints), /borrowed/);
  ints.dispose();
  assert.throws(() => ints.length, DisposedError);
  const again = borrow(Ints, program._keptInts());
  assert.deepEqual([...again], [1, 2]);
  again.clear();
});

test('an adopted container is freed once, by JavaScript', () => {
  const pointer = program._newInts(3);
  const ints = adopt(Ints, pointer);
  assert.deepEqual([pointerOf(ints), [...ints]], [pointer, [0, 0, 0]]);
  assert.throws(() => adopt(Ints, pointer), /already owns/);
  const made = new Ints();
  assert.throws(() => adopt(Ints, pointerOf(made)), /already owns/);
  for (const container of [ints, made]) container.dispose();
});

test('one that is handed over is freed by C alone, also after a collection', async () => {
  const pointer = await (async () => {
    const ints = new Ints([1, 2]);
    await new Promise(setImmediate);
    const given = handOver(ints);
    assert.throws(() => ints.push(3), DisposedError);
    return given;
  })();
  const bytes = program._bytesInUse();
  adopt(Ints, program._newInts(1000));
  for (let i = 0; i < 100 && program._bytesInUse() > bytes; i++) {
    await new Promise((resolve) => setTimeout(resolve, 10));
    globalThis.gc();
  }
  assert.equal(program._bytesInUse(), bytes);
  assert.equal(program._sizeAndFree(handOver(adopt(Ints, pointer))), 2);
});

test("a function's arguments outlast JavaScript that C calls", () => {
  program.callBack = () => new Lists([['other text', [1]]]).dispose();
  assert.equal(around('text', 2n ** 60n), `text ${2n ** 60n}`);
  program.callBack = () => {
    throw new SyntaxError('mine');
  };
  assert.throws(() => around('text', 0n), SyntaxError);
  assert.throws(trap, /The C function trap trapped/);
});

test('wrong arguments are refused', () => {
  for (const pointer of [0, 1025, 2 ** 31, 0.5]) assert.throws(() => borrow(Ints, pointer), RangeError);
  assert.throws(() => borrow(Ints, '1024'), TypeError);
  assert.throws(() => borrow(Vector, 1024), /one that attach\(\) returned/);
  assert.throws(() => pointerOf(new Vector('i32')), /a class that attach\(\) returned/);
  assert.throws(() => attach(Promise.resolve(program), table), /await its factory/);
  assert.throws(() => attach({ HEAPU8: program.HEAPU8 }, table), /does not link shared_glue\.c/);
  assert.throws(() => attach({ _shared_scratch() {} }, table), /EXPORTED_RUNTIME_METHODS=HEAPU8/);
  assert.throws(() => attach(program, { ...table, fingerprint: 1 }), /different builds/);
});
