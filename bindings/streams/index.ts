// `wasm-collections/streams`: rows to a web stream of UTF-8, and a stream of CSV to tables.

import { checkBoolean } from '../checks/options.js';
import { CsvWriter } from '../text/csv/csv-writer.js';
import type { CsvOptions } from '../text/csv/option-types.js';
import { checkAllColumns, checkCsvOptions } from '../text/csv/options.js';
import { JsonArrayWriter, NdjsonWriter } from '../text/json/json-writers.js';
import {
  checkJsonOptions,
  checkNdjsonOptions,
  givenOptions,
  type JsonOptions,
} from '../text/json/options.js';
import { rowStream } from './row-stream.js';

export type { CsvTable, ParseCsvOptions } from '../reading/types.js';
export type { CsvColumn, CsvOptions } from '../text/csv/option-types.js';
export type { JsonOptions } from '../text/json/options.js';
export { parseCsvBatches } from './csv-batches.js';

/** An iterable, an async iterable, a Node stream or a web stream. */
type RowSource<Item> = Iterable<Item> | AsyncIterable<Item> | ReadableStream<Item>;

interface StreamOptions {
  /** Whether each item of the source is an iterable of rows, or an object of columns. False by default. */
  readonly batches?: boolean;
}

const STREAM_OPTIONS = ['batches'];

/** The bytes of `appendCsv(rows, options)`, for rows that are objects or arrays. */
export function csvStream<Row extends object>(
  batches: RowSource<Iterable<Row>>,
  options: CsvOptions<Row> & { readonly batches: true },
): ReadableStream<Uint8Array<ArrayBuffer>>;
export function csvStream<Row extends object>(
  rows: RowSource<Row>,
  options: CsvOptions<Row> & { readonly batches?: false },
): ReadableStream<Uint8Array<ArrayBuffer>>;
export function csvStream(
  rows: RowSource<object>,
  options?: CsvOptions & StreamOptions,
): ReadableStream<Uint8Array<ArrayBuffer>>;
export function csvStream(
  rows: Iterable<object> | AsyncIterable<object>,
  options?: CsvOptions,
): ReadableStream<Uint8Array<ArrayBuffer>>;
export function csvStream(rows: unknown, options?: unknown): ReadableStream<Uint8Array<ArrayBuffer>> {
  const settings = checkCsvOptions(options, STREAM_OPTIONS);
  const batches = hasBatches(options);
  checkAllColumns(settings, Array.isArray(rows) && !batches);
  return rowStream(rows, new CsvWriter(settings), batches);
}

/** The bytes of `appendJson([...rows], options)`: one array. */
export function jsonStream(
  rows: RowSource<unknown>,
  options?: JsonOptions & StreamOptions,
): ReadableStream<Uint8Array<ArrayBuffer>>;
export function jsonStream(
  rows: Iterable<unknown> | AsyncIterable<unknown>,
): ReadableStream<Uint8Array<ArrayBuffer>>;
export function jsonStream(
  rows: unknown,
  second?: unknown,
  third?: unknown,
): ReadableStream<Uint8Array<ArrayBuffer>> {
  const options = jsonOptionsAmong(second, third);
  return rowStream(rows, new JsonArrayWriter(checkJsonOptions(options, STREAM_OPTIONS)), hasBatches(options));
}

/** The bytes of `appendNdjson(rows, options)`: a line for each row. */
export function ndjsonStream(
  rows: RowSource<unknown>,
  options?: Omit<JsonOptions, 'indent'> & StreamOptions,
): ReadableStream<Uint8Array<ArrayBuffer>>;
export function ndjsonStream(
  rows: Iterable<unknown> | AsyncIterable<unknown>,
): ReadableStream<Uint8Array<ArrayBuffer>>;
export function ndjsonStream(
  rows: unknown,
  second?: unknown,
  third?: unknown,
): ReadableStream<Uint8Array<ArrayBuffer>> {
  const options = jsonOptionsAmong(second, third);
  return rowStream(rows, new NdjsonWriter(checkNdjsonOptions(options, STREAM_OPTIONS)), hasBatches(options));
}

function hasBatches(options: unknown): boolean {
  const { batches = false } = (options ?? {}) as StreamOptions;
  return checkBoolean('The option batches', batches);
}

/** Ignores the `{ signal }` that Node's `pipeline` passes to a function stage. The pipeline handles aborts itself. */
function jsonOptionsAmong(second: unknown, third: unknown): unknown {
  const options = givenOptions(second, third);
  return options !== undefined && `${Object.keys(options as object)}` === 'signal' ? undefined : options;
}
