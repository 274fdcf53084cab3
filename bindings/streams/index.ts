// `wasm-collections/streams`: rows to a web stream of UTF-8, read only as fast as the consumer takes it.
import { CsvWriter } from '../text/csv/csv-writer.js';
import { type CsvOptions, checkCsvOptions } from '../text/csv/options.js';
import { JsonArrayWriter, NdjsonWriter } from '../text/json/json-writers.js';
import { rowStream } from './row-stream.js';

/** The bytes of `appendCsv(rows, options)`, for rows that are objects or arrays. */
export function csvStream(
  rows: Iterable<object> | AsyncIterable<object>,
  options?: CsvOptions,
): ReadableStream<Uint8Array<ArrayBuffer>> {
  return rowStream(rows, new CsvWriter(checkCsvOptions(options)));
}

/** The bytes of `appendJson([...rows])`: one array. */
export function jsonStream(
  rows: Iterable<unknown> | AsyncIterable<unknown>,
): ReadableStream<Uint8Array<ArrayBuffer>> {
  return rowStream(rows, new JsonArrayWriter());
}

/** The bytes of `appendNdjson(rows)`: a line for each row. */
export function ndjsonStream(
  rows: Iterable<unknown> | AsyncIterable<unknown>,
): ReadableStream<Uint8Array<ArrayBuffer>> {
  return rowStream(rows, new NdjsonWriter());
}
