import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { configure, DisposedError, memoryUsage, OutOfMemoryError, Vector } from 'wasm-collections';
import { expectNoLeaks, own } from '../../support/leaks.js';
import { buildOwnModule, typeCheck } from '../../support/own-module.js';
import { anyString } from '../../support/values.js';

const folder = await buildOwnModule('calls.config.ts', { asserts: 'on' });
const source = readFileSync(join(folder, 'calls.js'), 'utf8');

/** Imports an edited copy of the generated file. */
function importEdited(name, pattern, replacement) {
  writeFileSync(join(folder, name), source.replace(pattern, replacement));
  return import(join(folder, name));
}

// Every test runs on the precompiled module, as on a host that forbids compiling bytes.
configure({ modules: { calls: new WebAssembly.Module(readFileSync(join(folder, 'calls.wasm'))) } });
const calls = await import(join(folder, 'calls.js'));

afterEach(() => vi.restoreAllMocks());

test('the module starts on first use, from the one that was supplied', () => {
  const compile = vi.spyOn(WebAssembly, 'Module');
  Object.assign(compile, { customSections: WebAssembly.Module.customSections });
  expect(memoryUsage().reserved).toBe(0);
  expect(calls.echo_i32(5)).toBe(5);
  expect(compile).not.toHaveBeenCalled();
});

describe('arguments and results', () => {
  expectNoLeaks();

  test.each([
    ['i8', -128, 128],
    ['u8', 255, -1],
    ['i16', -32768, 32768],
    ['u16', 65535, 65536],
    ['i32', -(2 ** 31), 2 ** 31],
    ['u32', 2 ** 32 - 1, -1],
    ['i64', -(2n ** 63n), 1],
    ['u64', 2n ** 64n - 1n, -1n],
    ['f32', 0.5, 1e39],
    ['f64', -0, '1'],
    ['bool', true, 1],
  ])('%s crosses exactly, and is checked', (type, value, refused) => {
    expect(calls[`echo_${type}`](value)).toBe(value);
    expect(() => calls[`echo_${type}`](refused)).toThrow(`The argument in of echo_${type} must be`);
  });

  test('a container goes by pointer, and C may grow the memory', () => {
    const ints = own(new calls.Ints([7]));
    expect(calls.appendSquares(ints, 1_000_000)).toBeUndefined();
    expect([ints.length, ints.at(0), ints.at(1001)]).toEqual([1_000_001, 7, 1_000_000]);
    expect(calls.dataOf(ints)).toBe(ints.view().byteOffset);
  });

  test('a returned container is an instance that JavaScript owns', () => {
    const ints = own(calls.countUp({ from: 2n, to: 5n }));
    expect(ints).toBeInstanceOf(calls.Ints);
    expect(ints).toBeInstanceOf(Vector);
    expect(ints.toArray()).toEqual([2, 3, 4]);
  });

  test('records and strings cross by value', () => {
    expect(calls.summarise({ name: 'é', values: [1, 2] })).toEqual({ name: 'sum of é', values: [3] });
  });

  test('a wrong call is refused before C runs', () => {
    const disposed = new calls.Ints();
    disposed.dispose();
    for (const other of [[1], own(new calls.Vector()), own(new Vector('i32'))])
      expect(() => calls.dataOf(other)).toThrow(
        "The argument ints of dataOf must be an instance of this module's Ints",
      );
    expect(() => calls.dataOf(disposed)).toThrow(DisposedError);
    expect(() => calls.dataOf()).toThrow('dataOf takes 1 argument, not 0');
  });

  test('the declarations take right uses and refuse wrong ones', () => typeCheck(folder, 'calls-usage.ts'));
});

describe('text', () => {
  expectNoLeaks();

  test("C sees TextEncoder's bytes and a terminator", () => {
    const check = (text) => {
      expect([...own(calls.bytesOf(text))]).toEqual([...new TextEncoder().encode(text), 0]);
    };
    fc.assert(
      fc.property(
        anyString.map((text) => text.toWellFormed()),
        check,
      ),
    );
  });

  test('bytes from C decode, or are refused, as by a fatal TextDecoder', () => {
    const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
    const edges = [
      0, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc1, 0xc2, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5, 0xff,
    ];
    const outcome = (decode) => {
      try {
        return decode();
      } catch {
        return undefined;
      }
    };
    const bytes = own(new calls.Vector());
    const check = (values) => {
      bytes.clear();
      bytes.pushAll(values);
      expect(outcome(() => calls.textOf(bytes))).toBe(outcome(() => decoder.decode(Uint8Array.from(values))));
    };
    for (const first of edges)
      for (const second of edges)
        for (const rest of [[], [0x80], [0xbf, 0x80], [0x41]]) check([first, second, ...rest]);
    expect(() => calls.textOf(bytes)).toThrow('C code stored a Text that is not valid UTF-8');
  });

  test('a number that is no code point is refused', () => {
    expect(calls.runeOf(0x10ffff)).toBe('\u{10ffff}');
    expect(() => calls.runeOf(0x110000)).toThrow('not valid UTF-32');
  });

  test('what C prints reaches the console', () => {
    const [log, error] = ['log', 'error'].map((method) => vi.spyOn(console, method).mockReturnValue());
    calls.greet('Zoë');
    expect([log.mock.calls, error.mock.calls]).toEqual([[['Hello,'], ['Zoë!']], [['done']]]);
  });
});

describe('failures in C', () => {
  expectNoLeaks();

  test.each([5, -1])('a trap names the function, and leaks neither heap nor stack (depth %i)', (depth) => {
    for (let i = 0; i < 20; i++)
      expect(() => calls.crash('note'.repeat(9000), depth)).toThrow('The C function crash trapped');
    expect(calls.summarise({ name: 'a', values: [] }).name).toBe('sum of a');
  });

  test('a failed assert says which', () => {
    const error = vi.spyOn(console, 'error').mockReturnValue();
    expect(() => calls.elementAt(own(new calls.Ints()), 0)).toThrow('elementAt trapped');
    expect(error).toHaveBeenCalledWith(expect.stringMatching(/Assertion failed: .*index/));
  });

  test('a failed allocation is an error even if C ignores it', () => {
    const ints = own(new calls.Ints());
    configure({ memoryLimit: memoryUsage().used + 1000 });
    expect(() => calls.appendSquares(ints, 1000)).toThrow(OutOfMemoryError);
    expect(() => calls.countUp({ from: 0n, to: 1000n })).toThrow('in the C function countUp');
    expect(ints.at(3)).toBe(9);
  });
});

describe('files that do not belong together', () => {
  test('a table of a newer format is refused on import', async () => {
    await expect(importEdited('newer.js', /format: \d+/, 'format: 99')).rejects.toThrow(
      /have format 99.*Upgrade wasm-collections/,
    );
  });

  test('a table of another build is refused on first use', async () => {
    const other = await importEdited('other.js', /fingerprint: \d+/, 'fingerprint: 1');
    expect(() => new other.Ints()).toThrow('come from different builds');
  });
});
