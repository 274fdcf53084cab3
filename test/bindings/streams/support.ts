import { expect } from 'vitest';
import { csvStream, jsonStream, ndjsonStream } from 'wasm-collections/streams';
import { plainCsv } from '../text/row-samples.js';

export const STREAMS = [
  ['csvStream', csvStream, (rows) => (rows.length > 0 ? plainCsv(rows) : '')],
  ['jsonStream', jsonStream, JSON.stringify],
  ['ndjsonStream', ndjsonStream, (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join('')],
];

export const SOURCES = [
  ['an iterable', (rows) => rows],
  [
    'an async iterable',
    async function* (rows) {
      yield* rows;
    },
  ],
];

export const pause = () => new Promise((resolve) => setTimeout(resolve, 5));
export const decode = (bytes) => new TextDecoder().decode(bytes);

export async function bytesOf(stream) {
  const chunks = [];
  const reader = stream.getReader();
  for (let step = await reader.read(); !step.done; step = await reader.read()) {
    expect(step.value.length).toBeGreaterThan(0);
    chunks.push(step.value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/** Rows without end, or up to the one for which `rowAt` throws. */
export function watched(rowAt = (id) => ({ id })) {
  const state = { given: 0, isClosed: false };
  state.rows = (function* () {
    try {
      for (;;) yield rowAt(state.given++);
    } finally {
      state.isClosed = true;
    }
  })();
  return state;
}

export const textOf = async (stream) => decode(await bytesOf(stream));
