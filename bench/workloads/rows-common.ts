// What the workloads of rows share.
import type { StringBuilder } from 'wasm-collections';
import type { Contender } from '../workload.js';
import { type Order, orders } from './rows-data.js';

export const EXPORT = { size: 100_000, maxSize: 1e6, readOnly: true } as const;
const PAGE_ROWS = 100;

export function bytesOf(builder: StringBuilder): Uint8Array {
  const bytes = builder.toBytes();
  builder.dispose();
  return bytes;
}

export function inPages(size: number, random: () => number): Order[][] {
  const rows = orders(size, random);
  return Array.from({ length: Math.ceil(size / PAGE_ROWS) }, (_, i) =>
    rows.slice(i * PAGE_ROWS, (i + 1) * PAGE_ROWS),
  );
}

export type Export<Row> = Omit<Contender<Row[]>, 'run'> & { run(rows: Row[], state?: unknown): Uint8Array };

export function eachPage({ run, ...rest }: Export<Order>): Contender<Order[][]> {
  return {
    name: rest.name,
    usual: rest.usual,
    run: (pages) =>
      pages.reduce((sum, page) => {
        const bytes = run(page);
        return sum + bytes.length + bytes[bytes.length >> 1];
      }, 0),
  };
}

export async function sizeOf(stream: ReadableStream<Uint8Array>): Promise<number> {
  const reader = stream.getReader();
  let size = 0;
  for (let step = await reader.read(); !step.done; step = await reader.read()) size += step.value.length;
  return size;
}
