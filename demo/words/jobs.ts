// What the worker does with a file. It holds one index, that of the file that it was started for.
import type { Lane } from '../../bench/race.js';
import { decode, readBytes } from '../decode.js';
import { raceHere } from '../timing.js';
import * as ours from './ours.js';
import * as plain from './plain.js';
import { type Found, type Query, type Splitting, WordIndex } from './word-index.js';

const MAX_FILE_MB = 200;
/** All of a file is counted, but only this much is timed, so that the rounds stay short. */
const TIMED_BYTES = 5e6;

export type Request =
  | { readonly job: 'count'; readonly file: Blob; readonly splitting: Splitting }
  | { readonly job: 'search'; readonly query: Query; readonly limit: number }
  | { readonly job: 'csv'; readonly query: Query };

export interface Replies {
  count: { encoding: string; total: number; distinct: number; lanes: Lane[]; timedBytes: number };
  search: Found;
  csv: Blob;
}

export type Reply = Replies[keyof Replies];

let index: WordIndex;

export async function carryOut(request: Request): Promise<Reply> {
  if (request.job === 'count') return count(request.file, request.splitting);
  if (request.job === 'csv') return new Blob([index.toCsv(request.query)], { type: 'text/csv' });
  return index.search(request.query, request.limit);
}

async function count(file: Blob, splitting: Splitting): Promise<Replies['count']> {
  const { bytes, encoding } = asUtf8(await readBytes(file, MAX_FILE_MB));
  index = indexOf(bytes, splitting);
  const timed = timedPart(bytes);
  checkAgreement(timed);
  const lanes = await raceHere([
    { name: 'splitUtf8 and countAll', role: 'ours', run: () => ours.countTokens(timed).dispose() },
    { name: 'Map', role: 'usual', run: () => plain.countTokens(timed) },
  ]);
  return { encoding, total: index.total, distinct: index.counts.size, lanes, timedBytes: timed.length };
}

export function asUtf8(bytes: Uint8Array): { bytes: Uint8Array; encoding: string } {
  const { text, encoding } = decode(bytes);
  return { bytes: encoding === 'UTF-8' ? bytes : new TextEncoder().encode(text), encoding };
}

export function indexOf(utf8: Uint8Array, splitting: Splitting): WordIndex {
  const tokens = ours.countTokens(utf8);
  try {
    return new WordIndex(tokens, splitting);
  } catch (error) {
    // The engine's regular expressions run out of stack on such a word.
    if (!/stack|recursion/.test(`${error}`)) throw error;
    throw new Error('It has a word of millions of letters, which is too long to count.');
  } finally {
    tokens.dispose();
  }
}

/** Never ends within a character, whose later bytes are 10xxxxxx. */
export function timedPart(utf8: Uint8Array): Uint8Array {
  let end = TIMED_BYTES;
  while (utf8[end] >> 6 === 0b10) end--;
  return utf8.subarray(0, end);
}

function checkAgreement(utf8: Uint8Array): void {
  const counts = ours.countTokens(utf8);
  const expected = [...plain.countTokens(utf8)];
  const agree =
    counts.size === expected.length && expected.every(([token, count]) => counts.get(token) === count);
  counts.dispose();
  if (!agree) throw new Error('HashMap and Map gave different counts.');
}
