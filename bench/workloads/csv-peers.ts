// The fastest plain JS that we found for rows to CSV: it writes UTF-8 straight into a buffer.
import type { DatedOrder, Order } from './rows-data.js';

const COMMA = 0x2c;
const NEWLINE = 0x0a;
const QUOTE = 0x22;
const LONGEST_ROW_BYTES = 1024;
const POWERS = [1, 10, 100, 1000, 10_000];
const DAY_MS = 86_400_000;

/** It knows that no row is long and that no text is beyond U+FFFF. It does not defuse formulas, as `appendCsv` does. */
export class ByteWriter {
  size = 0;
  private bytes = new Uint8Array(64 * LONGEST_ROW_BYTES);
  private readonly delimiter: number;

  constructor(delimiter = COMMA) {
    this.delimiter = delimiter;
  }

  startRow(): void {
    if (this.bytes.length - this.size >= LONGEST_ROW_BYTES) return;
    const larger = new Uint8Array(2 * this.bytes.length);
    larger.set(this.bytes);
    this.bytes = larger;
  }

  /** Each method writes one value, and then the byte `after`. */
  text(text: string, after: number, isQuoted = false): void {
    const { bytes, delimiter } = this;
    let at = this.size;
    if (isQuoted) bytes[at++] = QUOTE;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code >= 0x80) {
        if (code >= 0x800) bytes[at++] = 0xe0 | (code >> 12);
        bytes[at++] = code < 0x800 ? 0xc0 | (code >> 6) : 0x80 | ((code >> 6) & 0x3f);
        bytes[at++] = 0x80 | (code & 0x3f);
        continue;
      }
      if (code <= delimiter && (code === QUOTE || code === delimiter || code === NEWLINE || code === 0x0d)) {
        if (!isQuoted) {
          this.text(text, after, true);
          return;
        }
        if (code === QUOTE) bytes[at++] = QUOTE;
      }
      bytes[at++] = code;
    }
    if (isQuoted) bytes[at++] = QUOTE;
    bytes[at] = after;
    this.size = at + 1;
  }

  ascii(text: string, after: number): void {
    const { bytes, size } = this;
    for (let i = 0; i < text.length; i++) bytes[size + i] = text.charCodeAt(i);
    bytes[size + text.length] = after;
    this.size = size + text.length + 1;
  }

  /** For a decimal string with two decimals, whose point becomes a comma. */
  money(text: string, after: number): void {
    this.ascii(text, after);
    this.bytes[this.size - 4] = COMMA;
  }

  integer(value: number, leastDigits: number, after: number): void {
    const { bytes, size } = this;
    let count = leastDigits;
    for (let power = POWERS[count]; power <= value; power *= 10) count++;
    for (let rest = value, at = size + count; at > size; rest = (rest / 10) | 0)
      bytes[--at] = 0x30 + (rest % 10);
    bytes[size + count] = after;
    this.size = size + count + 1;
  }

  number(value: number, after: number): void {
    if (value >>> 0 === value) this.integer(value, 1, after);
    else this.ascii(`${value}`, after);
  }

  /** A copy of what was written since the last call. */
  take(): Uint8Array {
    const taken = this.bytes.slice(0, this.size);
    this.size = 0;
    return taken;
  }

  /** As `take`, with no copy, for a writer that is not used again. */
  result(): Uint8Array {
    return this.bytes.subarray(0, this.size);
  }
}

/** The calendar by arithmetic, in years that start in March. `ms` counts from midnight. */
export function calendarOf(time: number): { year: number; month: number; day: number; ms: number } {
  const days = Math.floor(time / DAY_MS) | 0;
  const quarters = 4 * (days + 719_468) + 3;
  const inCentury = (quarters % 146_097) | 3;
  const dayOfYear = (inCentury % 1461) >> 2;
  const month = ((5 * dayOfYear + 2) / 153) | 0;
  return {
    year: 100 * ((quarters / 146_097) | 0) + ((inCentury / 1461) | 0) + (month < 10 ? 0 : 1),
    month: month < 10 ? month + 3 : month - 9,
    day: dayOfYear - (((153 * month + 2) / 5) | 0) + 1,
    ms: (time - days * DAY_MS) | 0,
  };
}

export function writeHeader(out: ByteWriter, row: object): void {
  out.ascii(`${Object.keys(row)}`, NEWLINE);
}

export function writeOrder(out: ByteWriter, order: Order): void {
  out.startRow();
  out.number(order.id, COMMA);
  out.text(order.name, COMMA);
  out.text(order.email, COMMA);
  out.text(order.city, COMMA);
  out.number(order.quantity, COMMA);
  out.number(order.price, COMMA);
  out.number(order.score, COMMA);
  out.ascii(order.paid ? 'true' : 'false', NEWLINE);
}

export function writeDatedOrder(out: ByteWriter, order: DatedOrder): void {
  const { year, month, day, ms } = calendarOf(order.placed.getTime());
  out.startRow();
  out.number(order.id, COMMA);
  out.text(order.name ?? '', COMMA);
  out.text(order.email, COMMA);
  out.text(order.city, COMMA);
  out.number(order.quantity, COMMA);
  if (order.price === null) out.ascii('', COMMA);
  else out.number(order.price, COMMA);
  out.integer(year, 4, 0x2d);
  out.integer(month, 2, 0x2d);
  out.integer(day, 2, 0x54);
  out.integer((ms / 3_600_000) | 0, 2, 0x3a);
  out.integer(((ms / 60_000) | 0) % 60, 2, 0x3a);
  out.integer(((ms / 1000) | 0) % 60, 2, 0x2e);
  out.integer(ms % 1000, 3, 0x5a);
  out.ascii('', COMMA);
  out.ascii(order.paid ? 'true' : 'false', NEWLINE);
}

/** A header and the rows. */
export function writeAll<Row extends object>(
  out: ByteWriter,
  rows: readonly Row[],
  write: (out: ByteWriter, row: Row) => void,
): ByteWriter {
  writeHeader(out, rows[0]);
  for (let i = 0; i < rows.length; i++) write(out, rows[i]);
  return out;
}
