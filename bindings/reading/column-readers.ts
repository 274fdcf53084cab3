// One class for each way in which C converts a column. Each collects the results of window after window.
import { FIELD_END, INTEGER_I32, INTEGER_I64, INTEGER_U32, MARGIN } from '../generated/csv.js';
import type { DatePattern } from '../text/dates/pattern.js';
import { utf8Of } from './encodings.js';
import { GrowingArray } from './growing-array.js';
import type { FieldColumn } from './layout.js';
import { moveToZone } from './local-times.js';
import type { Window } from './window.js';

const MAX_TEXT_BYTES = 2 ** 32 - 1;

/** What the columns of one window share. */
export interface Pass {
  readonly window: Window;
  /** The position in the table of the window's first row. A window may be read again, to the same place. */
  readonly firstRow: number;
  /** One of the `DECIMAL_` codes. */
  readonly decimal: number;
  /** The expected length of the table, as a multiple of its length after this window. */
  readonly growth: number;
  /** Room for eight bytes a row, and for the window's text. */
  readonly values: number;
  readonly text: number;
}

export interface ColumnReader {
  /** A cell that is refused becomes the window's fault. */
  read(pass: Pass): void;
  /** Hands over the column, and starts a new one. */
  take(rowCount: number): unknown;
}

export function readerFor(column: FieldColumn): ColumnReader {
  switch (column.type) {
    case 'string':
      return new StringReader(column);
    case 'f64':
      return new FloatReader(column);
    case 'date':
      return new DateReader(column);
    default:
      return new IntegerReader(column);
  }
}

export function startPass(window: Window, firstRow: number, decimal: number, growth: number): Pass {
  const values = window.heap.stage(8 * window.rowCount);
  return { window, firstRow, decimal, growth, values, text: window.heap.stage(window.consumed + MARGIN) };
}

/** The strings lie end to end, so one array of offsets has both their starts and their ends. */
class StringReader implements ColumnReader {
  private readonly bytes = new GrowingArray<Uint8Array>(Uint8Array);
  private readonly offsets = new GrowingArray<Uint32Array>(Uint32Array);

  constructor(private readonly column: FieldColumn) {}

  read({ window, firstRow, growth, values, text }: Pass): void {
    const { heap, wasm, self } = window;
    const offset = firstRow === 0 ? 0 : this.offsets.view(firstRow + 1)[firstRow];
    const size = wasm.readStrings(self, this.column.field, text, values, offset);
    if (offset + size > MAX_TEXT_BYTES)
      throw new RangeError(
        `Column ${JSON.stringify(this.column.name)} passes the limit of 4 GiB. Use parseCsvBatches`,
      );
    this.bytes.write(offset, heap.u8, text, size, growth);
    this.offsets.write(firstRow + 1, heap.u8, values, window.rowCount, growth);
  }

  take(rowCount: number): unknown {
    const offsets = this.offsets.take(rowCount + 1);
    const bytes = this.bytes.take(offsets[rowCount]);
    return { bytes, starts: offsets.subarray(0, rowCount), ends: offsets.subarray(1) };
  }
}

abstract class NumberReader implements ColumnReader {
  constructor(
    protected readonly column: FieldColumn,
    private readonly numbers: GrowingArray<Int32Array | Uint32Array | Float64Array | BigInt64Array>,
  ) {}

  read(pass: Pass): void {
    const { window, firstRow, values, growth } = pass;
    this.convert(pass);
    this.numbers.write(firstRow, window.heap.u8, values, window.rowCount, growth);
  }

  take(rowCount: number): unknown {
    return this.numbers.take(rowCount);
  }

  /** Puts the column's numbers at `values`. */
  protected abstract convert(pass: Pass): void;
}

class FloatReader extends NumberReader {
  constructor(column: FieldColumn) {
    super(column, new GrowingArray<Float64Array>(Float64Array));
  }

  protected convert({ window, decimal, values }: Pass): void {
    const { field, missing = Number.NaN } = this.column;
    window.wasm.readFloats(window.self, field, decimal, missing as number, values);
  }
}

class IntegerReader extends NumberReader {
  private readonly code: number;

  constructor(column: FieldColumn) {
    const { type } = column;
    const Class = type === 'i32' ? Int32Array : type === 'u32' ? Uint32Array : BigInt64Array;
    super(column, new GrowingArray<Int32Array | Uint32Array | BigInt64Array>(Class));
    this.code = type === 'i32' ? INTEGER_I32 : type === 'u32' ? INTEGER_U32 : INTEGER_I64;
  }

  protected convert({ window, decimal, values, text }: Pass): void {
    const { field, missing } = this.column;
    if (missing !== undefined) window.heap.i64[text / 8] = BigInt(missing);
    window.wasm.readIntegers(
      window.self,
      field,
      decimal,
      this.code,
      missing === undefined ? 0 : text,
      values,
    );
  }
}

class DateReader extends NumberReader {
  private readonly pattern: Uint8Array | undefined;

  constructor(column: FieldColumn) {
    super(column, new GrowingArray<Float64Array>(Float64Array));
    this.pattern = column.pattern && patternBytes(column.pattern);
  }

  protected convert({ window, values, text: kinds }: Pass): void {
    const { heap, wasm, self } = window;
    const { field, missing = Number.NaN, zone } = this.column;
    const pattern = this.pattern ? heap.stage(this.pattern.length) : 0;
    if (this.pattern) heap.u8.set(this.pattern, pattern);
    wasm.readDates(self, field, pattern, missing as number, values, kinds);
    if (!zone) return;
    const times = heap.f64.subarray(values / 8, values / 8 + window.rowCount);
    const refused = moveToZone(times, heap.u8.subarray(kinds), zone, this.column.disambiguation);
    if (refused) wasm.refuseCell(self, field, refused.row, refused.fault);
  }
}

/** A cell loses the spaces around it, so the pattern does too. */
function patternBytes({ parts }: DatePattern): Uint8Array {
  const codes = parts.flatMap((part, index) => {
    if (typeof part === 'number') return part;
    const text = index === 0 ? part.trimStart() : part;
    return [...utf8Of(index === parts.length - 1 ? text.trimEnd() : text)];
  });
  return Uint8Array.of(...codes, FIELD_END);
}
