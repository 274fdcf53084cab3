import { checkCount, checkIndex, clampIndex } from '../runtime/arguments.js';
import { DisposedError, outOfRange, wrongType } from '../runtime/errors.js';
import { Resource } from '../runtime/resource.js';
import { CharacterIterator } from './character-iterator.js';
import { heap, outOfMemory, startEngine, wasm, workspace } from './engine.js';
import { checkEscape, type EscapeKind, type EscapeOptions } from './escapes.js';
import { runFormat, runJoin, runRows } from './format.js';
import {
  readStored,
  stageText,
  storedLength,
  storedUnit,
  storeInPlace,
  storeText,
  takeSpare,
  tooLongForString,
} from './storage.js';
import { isHighSurrogate } from './surrogates.js';
import { toUtf8 } from './utf8.js';
import { PRINTABLE, type Printable, resolveObjects, snapshotsOf, type TextColumn } from './values.js';

/** Up to this length a builder is only a JS string, with nothing to free. */
const SMALL_UNITS = 1024;
/** Pieces up to this length are copied one by one. Longer ones are gathered, and cross together. */
const SHORT_UNITS = 24;
const GATHERED_UNITS = 8192;
/** So many rows are taken to outgrow a small builder. */
const MANY_ROWS = 128;
const COMPARED_UNITS = 16384;
const SHOWN_UNITS = 200;
const DISPOSED = -1;

function deleteBuilder(address: number): void {
  wasm.deleteBuilder(address);
}

/**
 * Text that grows in WebAssembly memory. `toString()` is what `+=` would have built. Lengths and indices count
 * UTF-16 units, and an append that throws appends nothing. Below, k is the length of what is appended.
 */
export class StringBuilder extends Resource implements Iterable<string> {
  /** The text is what is stored at `address`, if anything, and then this. */
  private tail = '';
  /** How long `tail` may get. Nothing fits once this is `DISPOSED`. */
  private tailLimit = SMALL_UNITS;
  /** `address` while `tail` is empty, so that appends can go straight there; otherwise 0. */
  private direct = 0;

  /** A builder that holds `initial`, or nothing. O(k). */
  constructor(initial?: Printable) {
    super();
    if (initial !== undefined) this.fillOrDispose(initial);
  }

  /** The number of UTF-16 units. O(1). */
  get length(): number {
    return this.stored() + this.tail.length;
  }

  /** Appends `String(value)`. Amortised O(k). */
  append(value: Printable): this {
    const { direct } = this;
    if (typeof value === 'string') {
      if (direct === 0 || value.length > SHORT_UNITS || !storeInPlace(direct, value)) this.gather(value);
    } else if (typeof value !== 'number' || direct === 0) {
      this.appendOther(value);
    } else if (
      !((value | 0) === value ? wasm.appendInteger(direct, value) : wasm.appendNumber(direct, value))
    ) {
      throw outOfMemory();
    }
    return this;
  }

  /** Appends `value`, if there is one, and `'\n'`. Amortised O(k). */
  appendLine(value: Printable = ''): this {
    const { length } = this;
    this.append(value);
    if (this.direct === 0 || !storeInPlace(this.direct, '\n')) this.endLine(length);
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
    if (this.address === 0) this.gather(value.toFixed(digits));
    else if (!wasm.appendFixed(this.direct || this.flush(), value, digits)) throw outOfMemory();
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
    const target = this.direct || this.target(text.length > SMALL_UNITS);
    if (!wasm.appendEscaped(target, stageText(text), text.length, code)) throw outOfMemory();
    heap.unstage();
    return this.collect(target);
  }

  /** The unit at `index`, or NaN outside the text, as on a string. O(1). */
  charCodeAt(index: number): number {
    const position = checkIndex('The index', index);
    const stored = this.stored();
    if (position >= 0 && position < stored) return storedUnit(this.address, position);
    return this.tail.charCodeAt(position - stored);
  }

  /** Replaces the unit at `index`. O(1), but O(n) for the builder's first unit above 255. */
  setCharCodeAt(index: number, code: number): this {
    const { length, tail } = this;
    if (checkCount('The index', index) >= length)
      throw outOfRange('The index', `below the length, ${length}`, index);
    checkCount('The code', code, 0xffff);
    if (this.address === 0)
      this.tail = tail.slice(0, index) + String.fromCharCode(code) + tail.slice(index + 1);
    else if (!wasm.setUnit(this.flush(), index, code)) throw outOfMemory();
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
    checkCount('The length', length, this.length);
    const stored = this.stored();
    if (length < stored) wasm.truncateUnits(this.address, length);
    this.tail = length > stored ? this.tail.slice(0, length - stored) : '';
    if (length <= stored) this.direct = this.address;
    return this;
  }

  /** Empties the builder, and keeps the memory for what comes next. O(1). */
  clear(): this {
    return this.truncate(0);
  }

  /** Makes room for `capacity` units in all. O(n). */
  reserve(capacity: number): this {
    checkCount('The capacity', capacity);
    if (capacity <= Math.max(this.length, this.address === 0 ? SMALL_UNITS : 0)) return this;
    const self = this.flush();
    if (capacity >= 2 ** 32 || !wasm.reserveUnits(self, capacity)) throw outOfMemory();
    return this;
  }

  /** The text. Throws a RangeError if it is longer than the engine's longest string. O(n). */
  override toString(): string {
    const { length } = this;
    if (this.address === 0) return this.tail;
    // The engine would copy a long text once more to join the tail on.
    this.flushIfItFits();
    return this.read(0, length);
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
    const end = isHighSurrogate(this.charCodeAt(length - 1)) ? length - 1 : length;
    const bytes = this.encode(end);
    const kept = this.read(end, length);
    this.truncate(0);
    if (kept !== '') this.gather(kept);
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

  override dispose(): void {
    this.tail = '';
    this.tailLimit = DISPOSED;
    this.direct = 0;
    super.dispose();
  }

  /** @internal How a format knows a builder among its arguments. */
  asText(): string {
    return this.read(0, this.length);
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    if (this.tailLimit === DISPOSED) return 'StringBuilder <disposed>';
    const more = this.length > SHOWN_UNITS ? ` and ${this.length - SHOWN_UNITS} more` : '';
    return `StringBuilder(${this.length}) ${JSON.stringify(this.slice(0, SHOWN_UNITS))}${more}`;
  }

  private checkLive(): void {
    if (this.tailLimit === DISPOSED) throw new DisposedError('This StringBuilder was used after dispose()');
  }

  /** How many units come before `tail`. */
  private stored(): number {
    if (this.address !== 0) return storedLength(this.address);
    this.checkLive();
    return 0;
  }

  private gather(text: string): void {
    const { tail } = this;
    if (tail.length + text.length > this.tailLimit) {
      storeText(this.flush(), text);
    } else {
      this.tail = tail + text;
      this.direct = 0;
    }
  }

  /** Moves `tail` into WebAssembly memory, and returns the address there. */
  private flush(): number {
    this.checkLive();
    if (this.address === 0) {
      startEngine();
      const address = wasm.createBuilder();
      if (address === 0) throw outOfMemory();
      this.hold(address, deleteBuilder);
    }
    storeText(this.address, this.tail);
    this.tail = '';
    this.tailLimit = GATHERED_UNITS;
    this.direct = this.address;
    return this.address;
  }

  private flushIfItFits(): void {
    const { address, tail } = this;
    if (tail === '' || !wasm.appendUnits(address, stageText(tail), tail.length)) return;
    this.tail = '';
    this.direct = address;
  }

  private appendOther(value: unknown): void {
    const type = typeof value;
    if (type === 'number' && this.address !== 0 && !Number.isInteger(value)) {
      if (!wasm.appendNumber(this.flush(), value as number)) throw outOfMemory();
    } else if (type === 'number' || type === 'bigint' || type === 'boolean') {
      this.append(`${value}`);
    } else if (!(value instanceof StringBuilder)) {
      throw wrongType('The value', PRINTABLE, value);
    } else if (value.length <= SMALL_UNITS) {
      this.append(value.asText());
    } else {
      const self = this.flush();
      if (!wasm.appendBuilder(self, value.address)) throw outOfMemory();
      // No tail is too long for an empty one.
      if (value.tail !== '') this.gather(value.tail);
    }
  }

  private endLine(lengthBefore: number): void {
    try {
      this.gather('\n');
    } catch (error) {
      this.truncate(lengthBefore);
      throw error;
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

  /** Where C should write: a small builder has it use the spare one, in case it stays small. */
  private target(isLarge: boolean): number {
    if (isLarge || this.address !== 0) return this.flush();
    this.checkLive();
    startEngine();
    return workspace.spare;
  }

  /** Takes over what C wrote at `target`. */
  private collect(target: number): this {
    if (target === this.address) return this;
    if (this.tail.length + storedLength(target) <= SMALL_UNITS) {
      this.tail += takeSpare();
    } else {
      if (!wasm.appendBuilder(this.flush(), target)) throw outOfMemory();
      wasm.purgeBuilder(target);
    }
    return this;
  }

  private read(start: number, end: number): string {
    const stored = this.stored();
    try {
      const head = start < stored ? readStored(this.address, start, Math.min(end, stored)) : '';
      return end > stored ? head + this.tail.slice(Math.max(start - stored, 0), end - stored) : head;
    } catch (cause) {
      throw tooLongForString(end - start, cause);
    }
  }

  private encode(end: number): Uint8Array<ArrayBuffer> {
    startEngine();
    const stored = Math.min(this.stored(), end);
    const head = isHighSurrogate(this.charCodeAt(stored - 1)) ? stored - 1 : stored;
    return toUtf8(this.address, head, this.read(head, end));
  }
}
