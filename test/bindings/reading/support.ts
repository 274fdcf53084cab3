import { expect } from 'vitest';
import { parseCsv } from 'wasm-collections';
import { parseCsvBatches } from 'wasm-collections/streams';
import { textsOf } from '../../support/utf8.js';
import '../../support/values.js';

export const encode = (text) => new TextEncoder().encode(text);

/** Each character becomes one byte. */
export const bytesOf = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));

export function utf16Of(text, isLittleEndian) {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), isLittleEndian);
  return new Uint8Array(view.buffer);
}

/** A table with an array for each column. The host decodes its strings. */
export function plain(table) {
  const valuesOf = (column) => (ArrayBuffer.isView(column) ? [...column] : textsOf(column));
  return Object.fromEntries(Object.entries(table).map(([name, column]) => [name, valuesOf(column)]));
}

export const read = (input, options) => plain(parseCsv(input, options));

/** Gives every chunk in the same buffer, as a reader of a file descriptor may. The sizes repeat. */
export function* chunksOf(bytes, sizes) {
  const buffer = new Uint8Array(Math.max(...sizes));
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const chunk = bytes.subarray(at, at + sizes[turn % sizes.length]);
    buffer.fill(0x22).set(chunk);
    at += chunk.length;
    yield buffer.subarray(0, chunk.length);
  }
}

/** All the batches as one table, of which none is looked at before the last has come. */
export async function readBatches(source, options) {
  const tables = [];
  for await (const table of parseCsvBatches(source, options)) tables.push(table);
  const parts = tables.map(plain);
  return Object.fromEntries(
    Object.keys(parts[0] ?? {}).map((name) => [name, parts.flatMap((part) => part[name])]),
  );
}

/** The table, or the message of the RangeError. It must be the same in chunks of each list of sizes. */
export async function outcomeOf(input, options, cuts = [[1], [7, 0, 3]]) {
  const bytes = typeof input === 'string' ? encode(input) : input;
  const settled = async (attempt) => {
    try {
      return await attempt();
    } catch (error) {
      expect(error).toBeInstanceOf(RangeError);
      return error.message;
    }
  };
  const whole = await settled(() => read(bytes, options));
  const hasNoRows = typeof whole !== 'string' && Object.values(whole).every(({ length }) => length === 0);
  for (const sizes of cuts)
    expect(await settled(() => readBatches(chunksOf(bytes, sizes), options))).toEqual(hasNoRows ? {} : whole);
  return whole;
}

/** The cells as one column of `column`'s type, or the message of the error. */
export function readCells(cells, column, options) {
  const text = `x,end\n${cells.map((cell) => `"${cell}",0\n`).join('')}`;
  try {
    return read(text, { columns: { x: column }, ...options }).x;
  } catch (error) {
    expect(error).toBeInstanceOf(RangeError);
    return error.message;
  }
}
