import fc from 'fast-check';
import { anyString } from '../../support/values.js';

/** Too long for a builder to keep as a JS string. */
export const LARGE = 'x'.repeat(33_000);

export function seededRandom(seed) {
  let state = seed;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  };
}

const view = new DataView(new ArrayBuffer(8));

/** The double that lies `steps` doubles further from zero. */
export function nudged(value, steps) {
  view.setFloat64(0, value);
  view.setBigInt64(0, view.getBigInt64(0) + BigInt(steps));
  return view.getFloat64(0);
}

/** Any bits, everyday values, ties, and the neighbours of round numbers. */
export function randomDouble(random) {
  const below = (limit) => Math.floor(random() * limit);
  const sign = random() < 0.3 ? -1 : 1;
  switch (below(8)) {
    case 0:
    case 1:
      view.setUint32(0, below(2 ** 32));
      view.setUint32(4, below(2 ** 32));
      return view.getFloat64(0);
    case 2:
      return sign * random() * 10 ** (below(50) - 25);
    case 3:
      return (sign * below(10 ** below(9))) / 10 ** below(9);
    case 4:
      return (sign * below(2 ** below(30))) / 2 ** below(30);
    case 5:
      return sign * nudged(Number(`${below(10 ** below(6))}5e${below(40) - 25}`), below(3) - 1);
    case 6:
      return sign * nudged(Number(`${'9'.repeat(1 + below(17))}e${below(50) - 30}`), below(3) - 1);
    default:
      return sign * Math.round(random() * 2 ** below(75));
  }
}

const powers = (base, least, most) =>
  Array.from({ length: most - least + 1 }, (_, i) =>
    base === 2 ? 2 ** (least + i) : Number(`1e${least + i}`),
  );

/** Every power of two and of ten with its neighbours, and the values that are no ordinary number. */
export const EDGE_DOUBLES = [
  ...[0, -0, NaN, Infinity, -Infinity, Number.MAX_VALUE, -(2 ** 31), -(2 ** 63)],
  ...[...powers(2, -1074, 1023), ...powers(10, -323, 308)].flatMap((x) => [nudged(x, -1), x, nudged(x, 1)]),
];

/** Characters of one script, or of all, often repeated past the lengths at which a builder changes its ways. */
export const anyText = fc
  .tuple(
    fc.oneof(
      anyString,
      ...['ab <>&"\',\\\n\r\t\b\f\v\0=', 'aé\x80\x9fÿ<"', 'aя ю<"', 'aя語€\uffff"', 'a😀語"'].map(
        (characters) => fc.string({ unit: fc.constantFrom(...characters), maxLength: 40, size: 'max' }),
      ),
    ),
    fc.constantFrom(1, 1, 1, 1, 1, 3, 30, 700),
  )
  .map(([text, count]) => text.repeat(count));

const ENTITIES = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };
const quoted = (text) => `"${text.replaceAll('"', '""')}"`;

/** Each escape in plain JS, by its name in a format. */
export const ESCAPES = {
  html: (text) => text.replace(/[&<>"']/g, (found) => ENTITIES[found]),
  json: (text) => JSON.stringify(text),
  csv: (text) => (/[",\r\n]|^\\\.$/.test(text) ? quoted(text) : text),
  'csv:defuse': (text) => (/^\0*[=+\-@\t\r\n＝＋－＠]/.test(text) ? quoted(`'${text}`) : ESCAPES.csv(text)),
};

/** Far quicker than `toEqual` on long arrays. */
export function isUtf8Of(bytes, text) {
  const expected = new TextEncoder().encode(text);
  return bytes.length === expected.length && expected.every((byte, i) => byte === bytes[i]);
}
