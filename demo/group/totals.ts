// Groups a whole file, and writes the groups as CSV.
import { type HashMap, StringBuilder, take, Vector } from 'wasm-collections';
import type { ReportProgress } from '../asked-worker.js';
import { sumByGroup } from './ours.js';
import type { Query } from './query.js';

const SLICE_BYTES = 4 * 2 ** 20;
const SHOWN_GROUPS = 12;

export interface Totals {
  readonly groupCount: number;
  readonly top: readonly [group: string, total: number][];
  /** For the whole file, with the time that the browser took to read it. */
  readonly milliseconds: number;
  readonly csv: Blob;
}

export async function totalsOf(file: Blob, query: Query, report: ReportProgress): Promise<Totals> {
  const start = performance.now();
  const totals = await sumByGroup(slicesOf(file, report), query);
  const milliseconds = performance.now() - start;
  report({ doing: 'Sorting the groups' });
  const result = { groupCount: totals.size, top: totals.top(SHOWN_GROUPS), csv: csvOf(totals, query) };
  totals.dispose();
  return { ...result, milliseconds };
}

async function* slicesOf(file: Blob, report: ReportProgress): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < file.size; at += SLICE_BYTES) {
    report({ doing: 'Grouping', share: at / file.size });
    yield new Uint8Array(await file.slice(at, at + SLICE_BYTES).arrayBuffer());
  }
}

/** In the order of `top`: the highest total first, and equal ones by name. No JS string is made for a group. */
function csvOf(totals: HashMap<string, number>, { by, sum }: Query): Blob {
  const groups = totals.toColumns({ utf8: true });
  // The second sort keeps ties in the order of the first, and reversing it restores their names' order.
  const byName = take(groups, descending(new Vector('string', groups.keys)));
  const sorted = take(byName, descending(new Vector('f64', byName.values)));
  const columns = [
    { key: 'keys', header: by },
    { key: 'values', header: sum === undefined ? 'count of rows' : `sum of ${sum}` },
  ];
  const text = new StringBuilder().appendCsv(sorted, { columns, bom: true });
  const csv = new Blob([text.toBytes()], { type: 'text/csv' });
  text.dispose();
  return csv;
}

/** The positions of the values, from the highest. Disposes of `values`. */
function descending(values: Vector<string> | Vector<number>): Uint32Array {
  const positions = values.argsort().reverse();
  values.dispose();
  return positions;
}
