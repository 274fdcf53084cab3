// Rows of objects to UTF-8.
import { csvFormat } from 'd3-dsv';
import type fastJsonStringify from 'fast-json-stringify';
import Papa from 'papaparse';
import { StringBuilder } from 'wasm-collections';
import { csvStream } from 'wasm-collections/streams';
import { type Contender, contender, type Workload, workload } from '../workload.js';
import { ByteWriter, writeAll, writeDatedOrder, writeHeader, writeOrder } from './csv-peers.js';
import { bytesOf, EXPORT, type Export, eachPage, inPages, sizeOf } from './rows-common.js';
import {
  type DatedOrder,
  datedOrders,
  type NestedOrder,
  nestedOrders,
  type Order,
  orders,
  unlikeObjects,
} from './rows-data.js';
import { encode, inChunks, jsonInBatches } from './rows-peers.js';

const appendCsv: Export<object> = {
  name: 'appendCsv',
  run: (rows) => bytesOf(new StringBuilder().appendCsv(rows)),
};
const d3Dsv: Export<object> = { name: 'd3-dsv', usual: true, run: (rows) => encode(`${csvFormat(rows)}\n`) };
const papaParse: Export<object> = {
  name: 'Papa Parse',
  usual: true,
  run: (rows) => encode(`${Papa.unparse(rows, { newline: '\n' })}\n`),
};

const BYTE_WRITER = 'byte writer';
const STREAM_CHUNK_BYTES = 49152;

function csvByHand<Row extends object>(write: (out: ByteWriter, row: Row) => void): Export<Row> {
  return { name: BYTE_WRITER, run: (rows) => writeAll(new ByteWriter(), rows, write).result() };
}

/** All pages go through one buffer. */
function pagesByHand(): Export<Order> {
  const out = new ByteWriter();
  return { name: BYTE_WRITER, run: (rows) => writeAll(out, rows, writeOrder).take() };
}

const appendJson: Export<object> = {
  name: 'appendJson',
  run: (rows) => bytesOf(new StringBuilder().appendJson(rows)),
};
const stringify: Export<object> = {
  name: 'JSON.stringify',
  usual: true,
  run: (rows) => encode(JSON.stringify(rows)),
};
const stringifyInBatches: Export<object> = {
  name: 'JSON.stringify in batches',
  run: (rows) => jsonInBatches(rows, JSON.stringify),
};

function schemaOf(value: unknown): object {
  if (Array.isArray(value)) return { type: 'array', items: schemaOf(value[0]) };
  if (typeof value !== 'object' || value === null) return { type: typeof value };
  const properties = Object.fromEntries(Object.entries(value).map(([key, each]) => [key, schemaOf(each)]));
  return { type: 'object', properties, required: Object.keys(value) };
}

/** It is given a schema, and compiles that off the clock. */
function bySchema<Row>(sample: (rows: Row[]) => Row | undefined): Contender<Row[]>[] {
  const setUp = (rows: Row[]) => {
    const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);
    const compile: typeof fastJsonStringify = require('fast-json-stringify');
    return compile(schemaOf([sample(rows)]) as fastJsonStringify.ArraySchema);
  };
  const peer = contender({ name: 'fast-json-stringify', nodeOnly: true, setUp, run: jsonInBatches<Row> });
  return typeof process === 'undefined' ? [] : [peer];
}

function streamByHand(rows: Order[]): ReadableStream<Uint8Array> {
  const out = new ByteWriter();
  let next = 0;
  writeHeader(out, rows[0]);
  return new ReadableStream({
    pull(controller) {
      while (next < rows.length && out.size < STREAM_CHUNK_BYTES) writeOrder(out, rows[next++]);
      controller.enqueue(out.take());
      if (next === rows.length) controller.close();
    },
  });
}

export const workloads: readonly Workload[] = [
  workload<Order[]>({
    ...EXPORT,
    id: 'csv',
    title: 'Objects to CSV',
    target: 2,
    prepare: orders,
    ours: appendCsv,
    peers: [d3Dsv, csvByHand(writeOrder)],
  }),
  workload<DatedOrder[]>({
    ...EXPORT,
    id: 'csv-dates',
    title: 'Objects with nulls and dates to CSV',
    prepare: datedOrders,
    ours: appendCsv,
    peers: [papaParse, csvByHand(writeDatedOrder)],
  }),
  workload({
    ...EXPORT,
    id: 'csv-pages',
    title: 'Objects to CSV, 100 at a time',
    target: 2,
    prepare: inPages,
    ours: eachPage(appendCsv),
    peers: [d3Dsv, pagesByHand()].map(eachPage),
  }),
  workload<Order[]>({
    ...EXPORT,
    id: 'csv-stream',
    title: 'Objects to a stream of CSV',
    target: 2,
    prepare: orders,
    ours: { name: 'csvStream', run: (rows) => sizeOf(csvStream(rows)) },
    peers: [
      { name: 'd3-dsv', usual: true, run: (rows) => d3Dsv.run(rows).length },
      { name: BYTE_WRITER, run: (rows) => sizeOf(streamByHand(rows)) },
    ],
  }),
  workload<Order[]>({
    ...EXPORT,
    id: 'json',
    title: 'Objects to JSON',
    target: 1.3,
    prepare: orders,
    ours: appendJson,
    peers: [stringify, stringifyInBatches, ...bySchema<Order>((rows) => rows[0])],
  }),
  workload<NestedOrder[]>({
    ...EXPORT,
    id: 'json-nested',
    advice: 'On Node 26, `JSON.stringify` in batches is as fast for nested objects with no dates.',
    title: 'Nested objects to JSON',
    target: 1.1,
    prepare: nestedOrders,
    ours: appendJson,
    peers: [
      stringify,
      stringifyInBatches,
      ...bySchema<NestedOrder>((rows) => rows.find(({ items }) => items.length > 0)),
    ],
  }),
  workload({
    ...EXPORT,
    id: 'json-pages',
    title: 'Objects to JSON, 100 at a time',
    target: 1.3,
    prepare: inPages,
    ours: eachPage(appendJson),
    peers: [eachPage(stringify)],
  }),
  workload<DatedOrder[]>({
    ...EXPORT,
    id: 'json-lines',
    title: 'Objects with nulls and dates to NDJSON',
    prepare: datedOrders,
    ours: { name: 'appendNdjson', run: (rows) => bytesOf(new StringBuilder().appendNdjson(rows)) },
    peers: [
      {
        name: 'JSON.stringify, join',
        usual: true,
        run: (rows) => encode(`${rows.map((row) => JSON.stringify(row)).join('\n')}\n`),
      },
      {
        name: 'JSON.stringify in batches',
        run: (rows) => inChunks('', rows, (row) => `${JSON.stringify(row)}\n`),
      },
    ],
  }),
  workload<object[]>({
    ...EXPORT,
    id: 'json-unlike',
    title: 'Objects that share no shape to JSON',
    size: 50_000,
    advice: 'Nothing is gained over `JSON.stringify` here.',
    prepare: unlikeObjects,
    ours: appendJson,
    peers: [stringify, stringifyInBatches],
  }),
];
