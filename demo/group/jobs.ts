// What the worker does. It keeps nothing between requests.
import type { ReportProgress } from '../asked-worker.js';
import { checkSize } from '../decode.js';
import { type Columns, columnsOf } from './columns.js';
import { type Comparison, compare } from './comparison.js';
import type { Query, ReadingOptions } from './query.js';
import { salesCsv } from './sales.js';
import { type Totals, totalsOf } from './totals.js';

/** The reader has no limit. This one keeps the groups of a column of unique values within a tab's memory. */
const MAX_FILE_MB = 500;

export type Request =
  | { readonly job: 'make'; readonly rowCount: number }
  | { readonly job: 'columns'; readonly file: Blob; readonly options: ReadingOptions }
  | { readonly job: 'totals' | 'compare'; readonly file: Blob; readonly query: Query };

export interface Replies {
  make: Blob;
  columns: Columns;
  totals: Totals;
  compare: Comparison;
}

export type Reply = Replies[keyof Replies];

export async function carryOut(request: Request, report: ReportProgress): Promise<Reply> {
  if (request.job === 'make') return salesCsv(request.rowCount, report);
  checkSize(request.file, MAX_FILE_MB);
  if (request.job === 'columns') return columnsOf(request.file, request.options);
  return (request.job === 'totals' ? totalsOf : compare)(request.file, request.query, report);
}
