// The module must not have started before the last test, so no other test may share this file.
import { afterEach, expect, test, vi } from 'vitest';
import { OutOfMemoryError, Vector } from 'wasm-collections';

afterEach(() => vi.unstubAllGlobals());

/** The error of a first use, in an engine whose constructor `name` throws `cause` for all but tiny modules. */
function errorWhen(name, cause) {
  const refusing = new Proxy(WebAssembly[name], {
    construct(Real, args) {
      if (args[0].length < 4096) return new Real(...args);
      throw cause;
    },
  });
  vi.stubGlobal('WebAssembly', Object.create(WebAssembly, { [name]: { value: refusing } }));
  try {
    new Vector('i32');
  } catch (error) {
    return error;
  }
}

// The words are from the source of Chromium.
test.each([
  ['Module', 'WebAssembly.Compile is disallowed on the main thread, if the buffer size is larger than 4KB.'],
  [
    'Instance',
    'WebAssembly.Instance is disallowed on the main thread, if the buffer size is larger than 4KB.',
  ],
])("a browser's size limit on a new %s is named", (name, words) => {
  const cause = new RangeError(words);
  expect(errorWhen(name, cause)).toMatchObject({
    cause,
    message: expect.stringMatching(/Worker, or Chromium 115/),
  });
});

test.each(['Module', 'Instance'])('no memory for a new %s is an OutOfMemoryError', (name) => {
  const cause = new RangeError('Out of memory: Cannot allocate Wasm memory for new instance');
  const error = errorWhen(name, cause);
  expect(error).toBeInstanceOf(OutOfMemoryError);
  expect(error).toMatchObject({ cause, message: expect.stringMatching(/"sequence".*address space/) });
});

test.each(['Module', 'Instance'])('a stack overflow in a new %s stays what it is', (name) => {
  const cause = new RangeError('Maximum call stack size exceeded');
  expect(errorWhen(name, cause)).toBe(cause);
});

test('an instruction that the engine lacks is not blamed on a policy', () => {
  const { message } = errorWhen('Module', new WebAssembly.CompileError('invalid opcode 0xfc'));
  expect(message).toMatch(/^This engine cannot compile the module "sequence".*invalid opcode 0xfc$/);
});

test('the module starts once the engine lets it', () => {
  const numbers = new Vector('i32', [1, 2]);
  expect(numbers.toArray()).toEqual([1, 2]);
  numbers.dispose();
});
