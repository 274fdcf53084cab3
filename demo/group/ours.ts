import { HashMap } from 'wasm-collections';
import { parseCsvBatches } from 'wasm-collections/streams';
import type { Chunks, Query } from './query.js';

export async function sumByGroup(file: Chunks, { by, sum, options }: Query) {
  const key = { type: 'string', header: by } as const;
  const amount = { type: 'f64', header: sum, missing: 0 } as const;
  const totals = new HashMap('string', 'f64');
  if (sum === undefined) {
    const tables = parseCsvBatches(file, { ...options, columns: { key } });
    for await (const table of tables) totals.countAll(table.key);
  } else {
    const tables = parseCsvBatches(file, { ...options, columns: { key, amount } });
    for await (const table of tables) totals.incrementAll(table.key, table.amount);
  }
  return totals;
}
