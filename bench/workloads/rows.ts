// Rows of objects to UTF-8.
import { csvFormat } from 'd3-dsv';
import type fastJsonStringify from 'fast-json-stringify';
import Papa from 'papaparse';
import { StringBuilder } from 'wasm-collections';
import { csvStream } from 'wasm-collections/streams';
import { type Contender, contender, type Workload, workload } from '../workload.js';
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
import { datedLine, encode, inChunks, jsonInBatches, orderLine } from './rows-peers.js';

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

function csvByHand<Row extends object>(line: (row: Row) => string): Export<Row> {
  return { name: 'template literal', run: (rows) => inChunks(`${Object.keys(rows[0])}\n`, rows, line) };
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
  let next = 0;
  return new ReadableStream({
    pull(controller) {
      let text = next === 0 ? `${Object.keys(rows[0])}\n` : '';
      while (next < rows.length && text.length < 32768) text += orderLine(rows[next++]);
      controller.enqueue(encode(text));
      if (next === rows.length) controller.close();
    },
  });
}

export const workloads: readonly Workload[] = [
  workload<Order[]>({
    ...EXPORT,
    id: 'csv',
    title: 'Objects to CSV',
    target: 3,
    prepare: orders,
    ours: appendCsv,
    peers: [d3Dsv, csvByHand(orderLine)],
  }),
  workload<DatedOrder[]>({
    ...EXPORT,
    id: 'csv-dates',
    title: 'Objects with nulls and dates to CSV',
    target: 3,
    prepare: datedOrders,
    ours: appendCsv,
    peers: [papaParse, csvByHand(datedLine)],
  }),
  workload({
    ...EXPORT,
    id: 'csv-pages',
    title: 'Objects to CSV, 100 at a time',
    target: 3,
    prepare: inPages,
    ours: eachPage(appendCsv),
    peers: [d3Dsv, csvByHand(orderLine)].map(eachPage),
  }),
  workload<Order[]>({
    ...EXPORT,
    id: 'csv-stream',
    title: 'Objects to a stream of CSV',
    target: 2.4,
    prepare: orders,
    ours: { name: 'csvStream', run: (rows) => sizeOf(csvStream(rows)) },
    peers: [
      { name: 'd3-dsv', usual: true, run: (rows) => d3Dsv.run(rows).length },
      { name: 'template literal', run: (rows) => sizeOf(streamByHand(rows)) },
    ],
  }),
  workload<Order[]>({
    ...EXPORT,
    id: 'json',
    title: 'Objects to JSON',
    caveat: 'on Node 26, `JSON.stringify` is level with us',
    target: 2.5,
    prepare: orders,
    ours: appendJson,
    peers: [stringify, stringifyInBatches, ...bySchema<Order>((rows) => rows[0])],
  }),
  workload<NestedOrder[]>({
    ...EXPORT,
    id: 'json-nested',
    title: 'Nested objects to JSON',
    caveat: 'on Node 26, `JSON.stringify` is level with us, and faster in batches',
    target: 2.5,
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
    target: 2.5,
    prepare: inPages,
    ours: eachPage(appendJson),
    peers: [eachPage(stringify)],
  }),
  workload<DatedOrder[]>({
    ...EXPORT,
    id: 'json-lines',
    title: 'Objects with nulls and dates to NDJSON',
    target: 2.5,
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
    target: 0.9,
    advice: 'Nothing is gained over `JSON.stringify` here.',
    prepare: unlikeObjects,
    ours: appendJson,
    peers: [stringify, stringifyInBatches],
  }),
];
