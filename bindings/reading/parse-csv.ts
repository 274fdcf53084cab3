import { typedArrayName } from '../checks/arguments.js';
import { wrongType } from '../checks/errors.js';
import { checkBytes, isBytes } from '../elements/utf8/runs.js';
import { Transcoder, utf8PiecesOf } from './encodings.js';
import { checkSettings } from './options.js';
import { CsvReader, type Origin } from './reader.js';
import type { CsvTable, ParseCsvColumns, ParseCsvOptions } from './types.js';

/**
 * Reads a whole CSV file into a table: a plain object of equally long columns, with nothing to dispose of. A file
 * that cannot be read without guessing is a RangeError that names the line, the column and the cause. O(n).
 */
export function parseCsv<Columns extends ParseCsvColumns = Record<string, 'string'>>(
  input: Uint8Array | ArrayBuffer | string,
  options?: ParseCsvOptions<Columns>,
): CsvTable<Columns>;
export function parseCsv(input: unknown, options?: unknown): unknown {
  const settings = checkSettings(options);
  const read = (pieces: Iterable<Uint8Array>, origin: Origin, size: number): unknown => {
    const reader = new CsvReader(settings, origin, size);
    for (const _ of reader.read(pieces, true));
    return reader.takeTable();
  };
  if (typeof input === 'string') return read(utf8PiecesOf(input), {}, input.length);
  if (!isBytes(input)) {
    const isStream = typeof input === 'object' && !typedArrayName(input);
    const advice = isStream
      ? " (for a stream or a Blob, use parseCsvBatches from 'wasm-collections/streams')"
      : '';
    throw wrongType('The input', `a Uint8Array, an ArrayBuffer or a string${advice}`, input);
  }
  const bytes = checkBytes('The input', input);
  const transcoder = new Transcoder(settings.encoding);
  return read(transcoder.convert(bytes, true), transcoder, bytes.length);
}
