// A database cursor's batches to a German-style CSV: dates in a zone, money as decimal strings, and one format.
import type { stringify as stringifyCsv } from 'csv-stringify/sync';
import { csvStream } from 'wasm-collections/streams';
import { contender, type Workload, workload } from '../workload.js';
import { ByteWriter, calendarOf } from './csv-peers.js';
import { EXPORT } from './rows-common.js';
import { orders } from './rows-data.js';
import { encode } from './rows-peers.js';

const BATCH_ROWS = 1000;
const TIME_ZONE = 'Europe/Berlin';
const HEADER = '\ufeffid;customer.name;customer.city;total;placed;paid\n';
const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;

/** As a driver gives `json`, `numeric(12, 2)` and `timestamptz`. */
interface DriverRow {
  readonly id: number;
  readonly customer: { readonly name: string; readonly city: string };
  readonly total: string;
  readonly placed: Date;
  readonly paid: boolean;
}

type Batches = readonly DriverRow[][];

/** The dates are in no order, and span three years. A tenth of the totals are refunds. */
function driverBatches(size: number, random: () => number): Batches {
  const rows = orders(size, random).map(({ id, name, city, price, paid }) => ({
    id,
    customer: { name, city },
    total: (random() < 0.1 ? -price : price).toFixed(2),
    placed: new Date(1.7e12 + Math.floor(random() * 1e11)),
    paid,
  }));
  return Array.from({ length: Math.ceil(size / BATCH_ROWS) }, (_, i) =>
    rows.slice(i * BATCH_ROWS, (i + 1) * BATCH_ROWS),
  );
}

async function* cursorOver(batches: Batches): AsyncGenerator<DriverRow[]> {
  yield* batches;
}

/** Chunks may be cut anywhere, so it reads every 61st byte of the whole. */
async function checksumOf(stream: ReadableStream<Uint8Array>): Promise<number> {
  const reader = stream.getReader();
  let [checksum, at] = [0, 0];
  for (let step = await reader.read(); !step.done; step = await reader.read()) {
    const chunk = step.value;
    for (; at < chunk.length; at += 61) checksum = (Math.imul(checksum, 31) + chunk[at]) | 0;
    at -= chunk.length;
  }
  return checksum;
}

function streamOf(batches: Batches, bytesOf: (rows: DriverRow[]) => Uint8Array): Promise<number> {
  const cursor = cursorOver(batches);
  const stream = new ReadableStream<Uint8Array>({
    start: (controller) => controller.enqueue(encode(HEADER)),
    async pull(controller) {
      const { done, value } = await cursor.next();
      if (done) controller.close();
      else controller.enqueue(bytesOf(value));
    },
  });
  return checksumOf(stream);
}

const yesOrNo = (paid: boolean): string => (paid ? 'ja' : 'nein');

function ours(batches: Batches): Promise<number> {
  const stream = csvStream(cursorOver(batches), {
    batches: true,
    delimiter: ';',
    decimal: ',',
    bom: true,
    timeZone: TIME_ZONE,
    columns: [
      'id',
      'customer.name',
      'customer.city',
      { key: 'total', digits: 2 },
      { key: 'placed', date: 'dd.MM.yyyy HH:mm' },
      { key: 'paid', format: yesOrNo },
    ],
  });
  return checksumOf(stream);
}

function germanFormat(): Intl.DateTimeFormat {
  const two = '2-digit';
  return new Intl.DateTimeFormat('de-DE', {
    timeZone: TIME_ZONE,
    day: two,
    month: two,
    year: 'numeric',
    hour: two,
    minute: two,
  });
}

/** One call for each batch, which is faster than its stream. It does not round, and defuses nothing. */
const byCsvStringify = contender({
  name: 'csv-stringify, Intl.DateTimeFormat',
  usual: true,
  nodeOnly: true,
  setUp() {
    const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);
    const stringify: typeof stringifyCsv = require('csv-stringify/sync').stringify;
    return { stringify, format: germanFormat() };
  },
  run(batches: Batches, { stringify, format }) {
    const cellsOf = ({ id, customer, total, placed, paid }: DriverRow) => [
      id,
      customer.name,
      customer.city,
      total.replace('.', ','),
      format.format(placed).replace(',', ''),
      yesOrNo(paid),
    ];
    return streamOf(batches, (rows) => encode(stringify(rows.map(cellsOf), { delimiter: ';' })));
  },
});

/** Asks `Intl` for the offset once for each day, and for each hour only on a day when it changes. */
function cachedOffsets(): (time: number) => number {
  const format = new Intl.DateTimeFormat('en-US', { timeZone: TIME_ZONE, timeZoneName: 'shortOffset' });
  const ask = (time: number): number => HOUR_MS * Number(format.format(time).split('GMT')[1]);
  const days = new Map<number, number>();
  return (time) => {
    const day = Math.floor(time / DAY_MS);
    let offset = days.get(day);
    if (offset === undefined) {
      offset = ask(day * DAY_MS);
      if (offset !== ask((day + 1) * DAY_MS)) offset = -1;
      days.set(day, offset);
    }
    return offset < 0 ? ask(time) : offset;
  };
}

function writeDate(out: ByteWriter, wall: number): void {
  const { year, month, day, ms } = calendarOf(wall);
  const minutes = (ms / 60_000) | 0;
  out.integer(day, 2, 0x2e);
  out.integer(month, 2, 0x2e);
  out.integer(year, 4, 0x20);
  out.integer((minutes / 60) | 0, 2, 0x3a);
  out.integer(minutes % 60, 2, 0x3b);
}

const byBytes = contender({
  name: 'byte writer, cached offsets',
  setUp: cachedOffsets,
  run(batches: Batches, offsetAt) {
    const out = new ByteWriter(0x3b);
    return streamOf(batches, (rows) => {
      for (const { id, customer, total, placed, paid } of rows) {
        out.startRow();
        out.integer(id, 1, 0x3b);
        out.text(customer.name, 0x3b);
        out.text(customer.city, 0x3b);
        out.money(total, 0x3b);
        writeDate(out, placed.getTime() + offsetAt(placed.getTime()));
        out.ascii(yesOrNo(paid), 0x0a);
      }
      return out.take();
    });
  },
});

export const workloads: readonly Workload[] = [
  workload<Batches>({
    ...EXPORT,
    id: 'csv-driver',
    advice: 'A byte writer that is written for one query and one time zone is faster.',
    title: "A driver's batches to a stream of CSV, with zoned dates, decimal strings and a format",
    target: 1.5,
    usualTarget: 8,
    prepare: driverBatches,
    ours: { name: 'csvStream', run: ours },
    peers: [...(typeof process === 'undefined' ? [] : [byCsvStringify]), byBytes],
  }),
];
