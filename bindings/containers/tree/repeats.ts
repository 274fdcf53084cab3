// Sorting stages every key at once. Where many keys are repeats, the tree stays small, and inserting in batches
// is faster and needs far less memory.
import type { CheckedColumn, Codec } from '../../elements/codecs/codec.js';
import { FieldColumns } from '../../elements/codecs/field-columns.js';
import { Utf8Runs } from '../../elements/utf8/runs.js';

const FEWEST_TO_SAMPLE = 1024;
/** With this many repeats of each key, sorting and inserting take equally long. Strings sort more slowly. */
const EVEN_COPIES = { plain: 64, other: 0.5 };

/** Judges by a sample. A wrong answer costs only time. */
export function isWorthSorting(keys: CheckedColumn, { plain }: Codec<unknown>): boolean {
  if (keys.length < FEWEST_TO_SAMPLE) return true;
  const samples = 2 * Math.floor(Math.sqrt(keys.length));
  const stride = Math.floor(keys.length / samples);
  const seen = new Set<unknown>();
  for (let i = 0; i < samples; i++) {
    // An even stride could miss every repeat of keys that come in a cycle.
    const jitter = (Math.imul(i * i, 0x9e3779b1) >>> 8) % stride;
    seen.add(fingerprintAt(keys, i * stride + jitter));
  }
  // If each key has r repeats, a sample of 2√n of the n keys holds about 2r duplicates.
  const copies = (samples - seen.size) / 2;
  return copies <= (plain ? EVEN_COPIES.plain : EVEN_COPIES.other);
}

/** A primitive that equal keys share. It runs none of the user's code. */
function fingerprintAt(column: ArrayLike<unknown>, index: number): unknown {
  if (column instanceof Utf8Runs)
    return column.bytesAt(index).reduce((hash, byte) => (31 * hash + byte) | 0, 0);
  if (column instanceof FieldColumns)
    return column.columns.map((field) => fingerprintAt(field, index)).join();
  const key = column[index];
  if (typeof key !== 'object') return key;
  // Other objects count as distinct.
  return Array.isArray(key) && key.every((field) => typeof field !== 'object') ? key.join() : index;
}
