// What the worker does with a file. It holds one index, that of the file that it was started for.
import { decode } from './decode.js';
import { type Query, type Splitting, WordIndex } from './word-index.js';

const MAX_FILE_MB = 200;
const SHOWN_ROWS = 40;

export type Request =
  | { readonly job: 'count'; readonly file: Blob; readonly splitting: Splitting }
  | { readonly job: 'search' | 'csv'; readonly query: Query };

export interface Replies {
  count: { encoding: string; total: number; distinct: number; milliseconds: number };
  search: { matches: number; rows: [word: string, count: number][] };
  csv: Blob;
}

export type Reply = Replies[keyof Replies] | Error;

let index: WordIndex;

export async function carryOut(request: Request): Promise<Reply> {
  if (request.job === 'count') return count(request.file, request.splitting);
  if (request.job === 'csv') return new Blob([index.toCsv(request.query)], { type: 'text/csv' });
  const rows = index.search(request.query);
  return { matches: rows.length, rows: rows.slice(0, SHOWN_ROWS) };
}

async function count(file: Blob, splitting: Splitting): Promise<Replies['count']> {
  if (file.size > MAX_FILE_MB * 1e6) throw new Error(`This page takes files of up to ${MAX_FILE_MB} MB.`);
  const { text, encoding } = decode(new Uint8Array(await file.arrayBuffer()));
  const start = performance.now();
  try {
    index = new WordIndex(text, splitting);
  } catch (error) {
    // The engine's regular expressions run out of stack on such a word.
    if (!/stack|recursion/.test(`${error}`)) throw error;
    throw new Error('It has a word of millions of letters, which is too long to count.');
  }
  return {
    encoding,
    total: index.total,
    distinct: index.counts.size,
    milliseconds: performance.now() - start,
  };
}
