import { checkCount, checkIndex, clampIndex } from '../runtime/arguments.js';
import { outOfRange, wrongType } from '../runtime/errors.js';
import { knownString } from '../runtime/utf16.js';
import { CharacterIterator } from './character-iterator.js';
import { heap, outOfMemory, startEngine, wasm } from './engine.js';
import { checkEscape, type EscapeKind, type EscapeOptions } from './escapes.js';
import { runFormat, runJoin, runRows } from './format.js';
import { stageText, storedUnit, storeFixed, storeNumber, storeUnit } from './storage.js';
import { isHighSurrogate } from './surrogates.js';
import { SMALL_UNITS, TextStore } from './text-store.js';
import { toUtf8 } from './utf8.js';
import { PRINTABLE, type Printable, resolveObjects, snapshotsOf, type TextColumn } from './values.js';

/** So many rows are taken to outgrow a small builder. */
const MANY_ROWS = 128;
const COMPARED_UNITS = 16384;
const SHOWN_UNITS = 200;

/**
 * Text that grows in WebAssembly memory. `toString()` is what `+=` would have built. Lengths and indices count
 * UTF-16 units, and an append that throws appends nothing. Below, k is the length of what is appended.
 */
export class StringBuilder extends TextStore implements Iterable<string> {
  /** A builder that holds `initial`, or nothing. O(k). */
  constructor(initial?: Printable) {
    super();
    if (initial !== undefined) this.fillOrDispose(initial);
  }

  /** Appends `String(value)`. Amortised O(k). */
  append(value: Printable): this {
    if (typeof value === 'string') this.appendString(value);
    else if (typeof value === 'number' && this.direct !== 0) storeNumber(this.direct, value);
    else this.appendOther(value);
    return this;
  }

  /** Appends `value`, if there is one, and `'\n'`. Amortised O(k). */
  appendLine(value: Printable = ''): this {
    const { length } = this;
    this.append(value);
    try {
      this.appendString('\n');
    } catch (error) {
      this.cut(length);
      throw error;
    }
    return this;
  }

  /** Appends `String.fromCodePoint(codePoint)`. Amortised O(1). */
  appendCodePoint(codePoint: number): this {
    checkCount('The code point', codePoint, 0x10ffff);
    return this.append(codePoint > 0xffff ? String.fromCodePoint(codePoint) : String.fromCharCode(codePoint));
  }

  /** Appends `value.toFixed(digits)`, for 0 to 100 digits. Amortised O(k). */
  appendFixed(value: number, digits = 0): this {
    if (typeof value !== 'number') throw wrongType('The value', 'a number', value);
    checkCount('The number of digits', digits, 100);
    if (this.isSmall()) this.appendString(value.toFixed(digits));
    else storeFixed(this.direct || this.flush(), value, digits);
    return this;
  }

  /** Appends what C's `printf` would write. `%{html}s`, `%{json}s` and `%{csv}s` escape. Amortised O(k). */
  appendFormat(format: string, ...args: Printable[]): this {
    resolveObjects(args);
    const target = this.direct || this.target(false);
    runFormat(target, format, args);
    return this.collect(target);
  }

  /** Appends the format once for each row, with one argument from each column. Amortised O(k). */
  appendRows(format: string, columns: readonly TextColumn[]): this {
    if (!Array.isArray(columns)) throw wrongType('The columns', 'an array', columns);
    const snapshots = snapshotsOf([...columns], (index) => `Column ${index + 1}`);
    const target = this.target(snapshots[0]?.length >= MANY_ROWS);
    runRows(target, format, snapshots);
    return this.collect(target);
  }

  /** Appends `values.join(separator)`, in which null and undefined are empty. Amortised O(k). */
  appendJoin(values: TextColumn<Printable | null | undefined>, separator = ','): this {
    if (typeof separator !== 'string') throw wrongType('The separator', 'a string', separator);
    const [snapshot] = snapshotsOf([values], () => 'The values', '');
    const target = this.target(snapshot.length >= MANY_ROWS);
    runJoin(target, snapshot, separator);
    return this.collect(target);
  }

  /** Appends `text` as HTML text, as a quoted JSON string, or as one CSV field. Amortised O(k). */
  appendEscaped(text: string, kind: EscapeKind, options?: EscapeOptions): this {
    if (typeof text !== 'string') throw wrongType('The text', 'a string', text);
    const code = checkEscape(kind, options);
    const { length } = knownString(text);
    const target = this.direct || this.target(length > SMALL_UNITS);
    if (!wasm.appendEscaped(target, stageText(text), length, code)) throw outOfMemory();
    heap.unstage();
    return this.collect(target);
  }

  /** The unit at `index`, or NaN outside the text, as on a string. O(1). */
  charCodeAt(index: number): number {
    const position = checkIndex('The index', index);
    // Reading a tail makes the engine copy it, and again after every append.
    if (this.direct === 0 && !this.isSmall()) this.tryFlush();
    return this.unitAt(position);
  }

  /** Replaces the unit at `index`. O(1), but O(n) for the builder's first unit above 255. */
  setCharCodeAt(index: number, code: number): this {
    const { length } = this;
    if (checkCount('The index', index) >= length)
      throw outOfRange('The index', `below the length, ${length}`, index);
    checkCount('The code', code, 0xffff);
    if (this.isSmall()) {
      const { tail } = this;
      tail.text = tail.text.slice(0, index) + String.fromCharCode(code) + tail.text.slice(index + 1);
    } else {
      storeUnit(this.direct || this.flush(), index, code);
    }
    return this;
  }

  /** Part of the text, with bounds as a string's `slice` reads them. O(length of the part). */
  slice(start = 0, end = Infinity): string {
    const { length } = this;
    const first = clampIndex(checkIndex('The start', start), length);
    return this.read(first, Math.max(first, clampIndex(checkIndex('The end', end), length)));
  }

  /** Keeps the first `length` units, and the memory. O(1). */
  truncate(length: number): this {
    this.cut(checkCount('The length', length, this.length));
    return this;
  }

  /** Empties the builder, and keeps the memory for what comes next. O(1). */
  clear(): this {
    return this.truncate(0);
  }

  /** Makes room for `capacity` units in all. O(n). */
  reserve(capacity: number): this {
    checkCount('The capacity', capacity);
    if (capacity <= (this.isSmall() ? SMALL_UNITS : this.length)) return this;
    const self = this.flush();
    if (capacity >= 2 ** 32 || !wasm.reserveUnits(self, capacity)) throw outOfMemory();
    return this;
  }

  /** The text. Throws a RangeError if it is longer than the engine's longest string. O(n). */
  override toString(): string {
    if (this.address === 0 && !this.isDisposed()) return this.tail.text;
    // The engine would copy a long text once more to join the tail on.
    this.tryFlush();
    return this.read(0, this.length);
  }

  /** The text, for `JSON.stringify`. O(n). */
  toJSON(): string {
    return this.asText();
  }

  /** A copy of the text as UTF-8, as `TextEncoder` gives it, however long it is. O(n). */
  toBytes(): Uint8Array<ArrayBuffer> {
    return this.encode(this.length);
  }

  /** `toBytes()`, then `clear()`. A high surrogate at the end stays, to be joined by its other half. O(n). */
  takeBytes(): Uint8Array<ArrayBuffer> {
    const { length } = this;
    const end = isHighSurrogate(this.unitAt(length - 1)) ? length - 1 : length;
    const bytes = this.encode(end);
    const kept = this.read(end, length);
    this.cut(0);
    this.appendString(kept);
    return bytes;
  }

  /** An independent copy. O(n). */
  clone(): StringBuilder {
    return new StringBuilder(this);
  }

  /** Whether `other` is a builder or a string with the same text. O(n). */
  equals(other: unknown): boolean {
    const { length } = this;
    if (!(typeof other === 'string' || other instanceof StringBuilder) || other.length !== length)
      return false;
    for (let start = 0; start < length; start += COMPARED_UNITS) {
      const end = start + COMPARED_UNITS;
      if (this.slice(start, end) !== other.slice(start, end)) return false;
    }
    return true;
  }

  /** A 32-bit hash that is the same for equal builders. O(n). */
  hashCode(): number {
    const { length } = this;
    startEngine();
    let hash = 0;
    for (let start = 0; start < length; start += COMPARED_UNITS) {
      const part = this.slice(start, start + COMPARED_UNITS);
      hash = wasm.hashUnits(stageText(part), part.length, hash);
    }
    return hash;
  }

  /** Each code point as a string, as a string's iterator gives them. O(1) a step. */
  [Symbol.iterator](): ArrayIterator<string> {
    return new CharacterIterator(this, false);
  }

  /** Each code point as a string, from the last to the first. O(1) a step. */
  reversed(): ArrayIterator<string> {
    return new CharacterIterator(this, true);
  }

  /** @internal How a format knows a builder among its arguments. */
  asText(): string {
    return this.read(0, this.length);
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    if (this.isDisposed()) return 'StringBuilder <disposed>';
    const more = this.length > SHOWN_UNITS ? ` and ${this.length - SHOWN_UNITS} more` : '';
    return `StringBuilder(${this.length}) ${JSON.stringify(this.slice(0, SHOWN_UNITS))}${more}`;
  }

  private unitAt(index: number): number {
    const stored = this.stored();
    return index >= 0 && index < stored
      ? storedUnit(this.address, index)
      : this.tail.text.charCodeAt(index - stored);
  }

  private appendOther(value: unknown): void {
    const type = typeof value;
    if (type === 'number' && !this.isSmall()) {
      storeNumber(this.flush(), value as number);
    } else if (type === 'number' || type === 'bigint' || type === 'boolean') {
      this.appendString(`${value}`);
    } else if (!(value instanceof StringBuilder)) {
      throw wrongType('The value', PRINTABLE, value);
    } else if (value.address === 0 || value.length <= SMALL_UNITS) {
      this.append(value.asText());
    } else {
      const self = this.flush();
      if (!wasm.appendBuilder(self, value.address)) throw outOfMemory();
      this.startTail(value.tail.text);
    }
  }

  private fillOrDispose(initial: Printable): void {
    try {
      this.append(initial);
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  private encode(end: number): Uint8Array<ArrayBuffer> {
    startEngine();
    const stored = Math.min(this.stored(), end);
    const head = isHighSurrogate(this.unitAt(stored - 1)) ? stored - 1 : stored;
    return toUtf8(this.address, head, this.read(head, end));
  }
}
