// The options of one CSV export, in the form that C takes. Exports may interleave, so they are passed with every batch.
import { CSV_NAN_TEXT, CSV_ONE_COLUMN, FIELD_END } from '../../generated/text.js';
import { type DatePattern, ISO_WITH_OFFSET, parsePattern } from '../dates/pattern.js';
import type { Dialect } from '../rows/tape.js';
import { heap, wasm, workspace } from '../storage/engine.js';
import { writeUtf8 } from '../storage/write-utf8.js';
import type { CsvSettings, Style } from './options.js';

/** In `patternStarts`, a column with no date pattern and in UTC. C writes its dates as `toISOString` does. */
export const NO_PATTERN = -1;

export class CsvDialect implements Dialect {
  /** For each column, where its date pattern starts in `texts`. */
  readonly patternStarts: number[];
  /** The text for null, that for NaN, and the date patterns. Undefined if C needs none of them. */
  private readonly texts: Uint8Array | undefined;
  private readonly nullSize: number;
  private readonly nanSize: number;
  /** The UTF-8 of the delimiter, packed into a 32-bit integer. */
  private readonly delimiter: number;
  private readonly flags: number;
  private isBomPending: boolean;

  /** It encodes in the workspace, so the module must be running. */
  constructor({ delimiter, nullText, nanText, flags, hasBom }: CsvSettings, styles: readonly Style[]) {
    const { bytes } = workspace;
    heap.i32[bytes >>> 2] = 0;
    write(bytes, delimiter);
    this.delimiter = heap.i32[bytes >>> 2];
    this.flags = styles.length === 1 ? flags | CSV_ONE_COLUMN : flags;
    this.isBomPending = hasBom;

    const nullEnd = write(bytes, nullText);
    let end = flags & CSV_NAN_TEXT ? write(nullEnd, nanText) : nullEnd;
    this.nullSize = nullEnd - bytes;
    this.nanSize = end - nullEnd;
    let starts: Map<string, number> | undefined;
    this.patternStarts = styles.map(({ pattern, zone }) => {
      if (!pattern && !zone) return NO_PATTERN;
      const source = pattern?.source ?? ISO_WITH_OFFSET;
      starts ??= new Map();
      if (!starts.has(source)) {
        starts.set(source, end - bytes);
        end = writePattern(end, pattern ?? parsePattern('', source));
      }
      return starts.get(source) as number;
    });
    this.texts = end === bytes ? undefined : heap.u8.slice(bytes, end);
  }

  writeItems(target: number, count: number): boolean {
    const { bytes } = workspace;
    if (this.isBomPending && !wasm.appendBytes(target, bytes, write(bytes, '\ufeff') - bytes)) return false;
    this.isBomPending = false;
    if (this.texts) heap.u8.set(this.texts, bytes);
    const { delimiter, flags, nullSize, nanSize } = this;
    return wasm.appendCsvTape(target, count, delimiter, flags, bytes, nullSize, nanSize) !== 0;
  }
}

function write(address: number, text: string): number {
  return writeUtf8(address, text, text.length);
}

/** Doubles the quotes in the pattern's literal text in advance, since a field that has one is always quoted. */
function writePattern(address: number, { parts }: DatePattern): number {
  let end = address;
  for (const part of [...parts, FIELD_END]) {
    if (typeof part === 'string') end = write(end, part.replaceAll('"', '""'));
    else heap.u8[end++] = part;
  }
  return end;
}
