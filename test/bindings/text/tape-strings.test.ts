// Strings cross to C in several ways, by their length, their characters and their place in a batch.
import { afterEach, describe, expect, test, vi } from 'vitest';
import { html } from 'wasm-collections';
import { expectNoLeaks } from '../../support/leaks.js';
import { built, plainCsv } from './row-samples.js';
import { ESCAPES } from './samples.js';

expectNoLeaks();

afterEach(() => {
  vi.unstubAllGlobals();
});

const LENGTHS = [1, 2, 15, 16, 17, 31, 32, 33, 191, 192, 193];
// The low bytes of U+0122 and U+012C are a quote and a comma, and U+8041 is negative as a 16-bit number.
const ODD_ONES = [...'a",<&\\\n\0\x7f\x80ÿ\u0122\u012c\u8041\uffff😀', '\ud83d', '\ude00'];

/** Each odd character at the start, in the middle and at the end of each length, between empty and plain strings. */
const TEXTS = LENGTHS.flatMap((length) =>
  ODD_ONES.flatMap((odd) =>
    [0, length >> 1, length - 1].flatMap((at) => [`${'x'.repeat(at)}${odd}`.padEnd(length, 'y'), '', 'ok']),
  ),
);
const SPLIT_PAIRS = Array(100).fill(['a\ud83d', '\ude00b']).flat();
/** These fill the room for units before that for items. */
const LONGEST = Array.from({ length: 300 }, (_, i) => `${i}`.padEnd(192, '語'));

describe.each([
  ["with the host's", globalThis.Buffer],
  ['without a', undefined],
])('%s Buffer', (_, hostBuffer) => {
  test.each([
    ['every sort of string', TEXTS],
    ['halves of a pair in neighbouring strings', SPLIT_PAIRS],
    ['many strings of the longest that are joined', LONGEST],
  ])('%s', (_, texts) => {
    const rows = texts.map((text, id) => ({ text, id }));
    vi.stubGlobal('Buffer', hostBuffer);
    const csv = built((builder) => builder.appendCsv(rows));
    const json = built((builder) => builder.appendJson(texts));
    const page = built((builder) => builder.appendHtml`${texts.map((text) => html`<i>${text}</i>`)}`);
    vi.unstubAllGlobals();
    expect(csv).toBe(plainCsv(rows));
    expect(json).toBe(JSON.stringify(texts));
    expect(page).toBe(texts.map((text) => `<i>${ESCAPES.html(text)}</i>`).join(''));
  });
});
