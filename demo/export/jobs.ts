// What the worker does: it gets the rows, writes them both ways, and times that.
import type { Lane } from '../../bench/race.js';
import { seededRandom } from '../../bench/random.js';
import { orders } from '../../bench/workloads/rows-data.js';
import { readBytes } from '../decode.js';
import { raceHere } from '../timing.js';
import * as ours from './ours.js';
import * as plain from './plain.js';
import { type FileRows, type Row, readRows, type Table, tableOf } from './read-rows.js';

const MAX_FILE_MB = 100;
const PREVIEW_LINES = 9;
const PREVIEW_BYTES = 8000;

/** How many rows to make, or a file of rows and which of its `choices` to take. */
export type Request = number | { readonly file: Blob; readonly choice: number };

export interface Exported {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly lanes: Lane[];
  readonly csv: Blob;
  readonly preview: string;
}

export interface Reply {
  /** What was found in the file, if there was one. */
  readonly found?: Omit<FileRows, 'table'>;
  /** The result, or why the rows that were found cannot be written. */
  readonly outcome: Exported | string;
}

export async function carryOut(request: Request): Promise<Reply> {
  if (typeof request === 'number')
    return { outcome: await exported(tableOf(orders(request, seededRandom()) as object[] as Row[])) };
  const { table, ...found } = readRows(await readBytes(request.file, MAX_FILE_MB), request.choice);
  try {
    return { found, outcome: await exported(table()) };
  } catch (error) {
    return { found, outcome: (error as Error).message };
  }
}

async function exported({ rows, columns }: Table): Promise<Exported> {
  const bytes = ours.toCsv(rows, columns);
  checkSameBytes(bytes, plain.toCsv(rows, columns));
  const lanes = await raceHere([
    { name: 'appendCsv', role: 'ours', run: () => ours.toCsv(rows, columns) },
    { name: 'a hand-written loop', role: 'usual', run: () => plain.toCsv(rows, columns) },
  ]);
  const csv = new Blob([bytes], { type: 'text/csv' });
  return { rowCount: rows.length, columnCount: columns.length, lanes, csv, preview: previewOf(bytes) };
}

export function checkSameBytes(left: Uint8Array, right: Uint8Array): void {
  for (let i = 0; i < Math.max(left.length, right.length); i++) {
    if (left[i] !== right[i]) throw new Error(`appendCsv and plain JS differ at byte ${i}.`);
  }
}

function previewOf(csv: Uint8Array): string {
  // As a stream, the decoder leaves out a character that is cut in two.
  const start = new TextDecoder().decode(csv.subarray(0, PREVIEW_BYTES), { stream: true });
  return start.split('\n', PREVIEW_LINES).join('\n');
}
