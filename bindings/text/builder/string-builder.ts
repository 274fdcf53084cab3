import { checkCount, checkIndex, clampIndex } from '../../checks/arguments.js';
import { outOfRange, wrongType } from '../../checks/errors.js';
import type { Utf8Column } from '../../elements/utf8/column.js';
import { MAX_ROUNDED_DIGITS } from '../../generated/text.js';
import { fillOrDispose } from '../../module/fill-or-dispose.js';
import { Front, REPORT_STORE, reportStore, storeBehind } from '../../object/front.js';
import { checkingReceivers } from '../../object/receivers.js';
import { appendCsv } from '../csv/append-csv.js';
import type { CsvOptions } from '../csv/option-types.js';
import { runFormat, runJoin, runRows } from '../format/format.js';
import { appendHtml } from '../html/append-html.js';
import { appendJson, appendNdjson } from '../json/json-writers.js';
import { givenOptions, type JsonOptions } from '../json/options.js';
import { PRINTABLE, resolveObjects, snapshotsOf, textStoreOf } from '../rows/values.js';
import { TextStore } from '../storage/text-store.js';
import { CharacterIterator } from './character-iterator.js';
import { hashOf, hasText } from './equality.js';
import { appendEscaped, type EscapeKind, type EscapeOptions } from './escapes.js';

/** What can be appended. */
export type Printable = string | number | bigint | boolean | StringBuilder;

declare const FRAGMENT: unique symbol;

/** Markup that `html` or `raw` gave. It holds no WebAssembly memory, so there is nothing to dispose of. */
export interface HtmlFragment {
  /** Never present. It keeps other objects from passing for a fragment. */
  readonly [FRAGMENT]: true;
  /** The markup. O(n). */
  toString(): string;
  /** The markup, for `JSON.stringify`. O(n). */
  toJSON(): string;
}

/** What a template takes. Fragments and iterables may stand only between tags. */
export type HtmlValue = Printable | HtmlFragment | Iterable<HtmlValue> | null | undefined;

/** An array, a typed array or a Vector. */
export type TextColumn<T = Printable> = Iterable<T> & { readonly length: number };

/** From this many rows on, assume that the text will be too long to keep as a JS string, and write to memory. */
const MANY_ROWS = 128;

function behind(receiver: unknown): TextStore {
  return storeBehind(receiver, TextStore, 'StringBuilder');
}

/**
 * Text that grows in WebAssembly memory. `toString()` is what `+=` would have built. Lengths and indices count
 * UTF-16 units, and an append that throws appends nothing. Below, k is the length of what is appended.
 */
export class StringBuilder extends Front implements Iterable<string> {
  readonly #store: TextStore;

  static {
    checkingReceivers(StringBuilder, behind);
  }

  /** A builder that holds `initial`, or nothing. O(k). */
  constructor(initial?: Printable) {
    const store = new TextStore();
    super(store);
    this.#store = store;
    if (initial !== undefined) fillOrDispose(store, () => appendFirst(store, initial));
  }

  /** The number of UTF-16 units. Amortised O(1). */
  get length(): number {
    return (#store in this ? this.#store : behind(this)).length;
  }

  /** Appends `String(value)`. Amortised O(k). */
  append(value: Printable): this {
    const store = #store in this ? this.#store : behind(this);
    if (typeof value === 'string') store.appendString(value);
    else if (typeof value === 'number') store.appendNumber(value);
    else appendOther(store, value);
    return this;
  }

  /** Appends `value`, if there is one, and `'\n'`. Amortised O(k). */
  appendLine(value: Printable = ''): this {
    const store = #store in this ? this.#store : behind(this);
    const { length } = store;
    this.append(value);
    try {
      store.appendString('\n');
    } catch (error) {
      store.truncate(length);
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
    (#store in this ? this.#store : behind(this)).appendFixed(
      value,
      checkCount('The number of digits', digits, 100),
    );
    return this;
  }

  /** Appends `String(Math.round(value * 10 ** digits) / 10 ** digits)`, for 0 to 22 digits. Amortised O(1). */
  appendRounded(value: number, digits = 0): this {
    if (typeof value !== 'number') throw wrongType('The value', 'a number', value);
    (#store in this ? this.#store : behind(this)).appendRounded(
      value,
      checkCount('The number of digits', digits, MAX_ROUNDED_DIGITS),
    );
    return this;
  }

  /** Appends what C's `printf` would write. `%{html}s`, `%{json}s`, `%{csv}s` and `%{url}s` escape. Amortised O(k). */
  appendFormat(format: string, ...args: Printable[]): this {
    const store = #store in this ? this.#store : behind(this);
    resolveObjects(args);
    store.appendInC(runFormat, format, args);
    return this;
  }

  /** Appends the format once for each row, with one argument from each column. Amortised O(k). */
  appendRows(format: string, columns: readonly (TextColumn | Utf8Column)[]): this {
    const store = #store in this ? this.#store : behind(this);
    if (!Array.isArray(columns)) throw wrongType('The columns', 'an array', columns);
    const snapshots = snapshotsOf([...columns], (index) => `Column ${index + 1}`);
    store.appendInC(runRows, format, snapshots, snapshots[0]?.length >= MANY_ROWS);
    return this;
  }

  /** Appends `values.join(separator)`, in which null and undefined are empty. Amortised O(k). */
  appendJoin(values: TextColumn<Printable | null | undefined> | Utf8Column, separator = ','): this {
    const store = #store in this ? this.#store : behind(this);
    if (typeof separator !== 'string') throw wrongType('The separator', 'a string', separator);
    const [snapshot] = snapshotsOf([values], () => 'The values', '');
    store.appendInC(runJoin, snapshot, separator, snapshot.length >= MANY_ROWS);
    return this;
  }

  /** Appends `text` as HTML text, a quoted JSON string, one CSV field, or part of a URL. Amortised O(k). */
  appendEscaped(text: string, kind: EscapeKind, options?: EscapeOptions): this {
    appendEscaped(#store in this ? this.#store : behind(this), text, kind, options);
    return this;
  }

  /** Appends CSV, from an iterable of objects or of arrays, or from an object of equally long columns. Amortised O(k). */
  // biome-ignore lint/suspicious/noExplicitAny: it types the row of a `format` where none can be inferred.
  appendCsv<Row extends object = any>(rows: Iterable<Row>, options: CsvOptions<Row>): this;
  appendCsv(rows: Iterable<object> | object, options?: CsvOptions): this;
  appendCsv(rows: object, options?: unknown): this {
    appendCsv(#store in this ? this.#store : behind(this), rows, options);
    return this;
  }

  /** Appends `JSON.stringify(value)`. Throws where that throws or gives `undefined`. Amortised O(k). */
  appendJson(value: unknown, options: JsonOptions | undefined): this;
  appendJson(value: unknown): this;
  appendJson(value: unknown, options?: unknown, extra?: unknown): this {
    appendJson(#store in this ? this.#store : behind(this), value, givenOptions(options, extra));
    return this;
  }

  /** Appends `JSON.stringify(row)` and `'\n'` for each row. Amortised O(k). */
  appendNdjson(rows: Iterable<unknown>, options: Omit<JsonOptions, 'indent'> | undefined): this;
  appendNdjson(rows: Iterable<unknown>): this;
  appendNdjson(rows: Iterable<unknown>, options?: unknown, extra?: unknown): this {
    appendNdjson(#store in this ? this.#store : behind(this), rows, givenOptions(options, extra));
    return this;
  }

  /** A template tag. Appends the literal parts as markup, and each value escaped for HTML unless it is a fragment. Amortised O(k). */
  appendHtml(literals: TemplateStringsArray, ...values: HtmlValue[]): this {
    appendHtml(#store in this ? this.#store : behind(this), literals, values);
    return this;
  }

  /** The unit at `index`, or NaN outside the text, as on a string. Amortised O(1). */
  charCodeAt(index: number): number {
    return (#store in this ? this.#store : behind(this)).unitAt(checkIndex('The index', index));
  }

  /** Replaces the unit at `index`. Amortised O(1). */
  setCharCodeAt(index: number, code: number): this {
    const store = #store in this ? this.#store : behind(this);
    const { length } = store;
    if (checkCount('The index', index) >= length)
      throw outOfRange('The index', `below the length, ${length}`, index);
    store.setUnit(index, checkCount('The code', code, 0xffff));
    return this;
  }

  /** Part of the text, with bounds as a string's `slice` reads them. Amortised O(length of the part). */
  slice(start = 0, end = Infinity): string {
    const store = #store in this ? this.#store : behind(this);
    const { length } = store;
    const first = clampIndex(checkIndex('The start', start), length);
    return store.read(first, Math.max(first, clampIndex(checkIndex('The end', end), length)));
  }

  /** Keeps the first `length` units, and the memory. Amortised O(1). */
  truncate(length: number): this {
    const store = #store in this ? this.#store : behind(this);
    store.truncate(checkCount('The length', length, store.length));
    return this;
  }

  /** Empties the builder, and keeps the memory for what comes next. O(1). */
  clear(): this {
    (#store in this ? this.#store : behind(this)).truncate(0);
    return this;
  }

  /** Makes room for `capacity` units in all. O(n). */
  reserve(capacity: number): this {
    (#store in this ? this.#store : behind(this)).reserve(checkCount('The capacity', capacity));
    return this;
  }

  /** The text. Throws a RangeError if it is longer than the engine's longest string. O(n). */
  override toString(): string {
    return (#store in this ? this.#store : behind(this)).text();
  }

  /** The text, for `JSON.stringify`. O(n). */
  toJSON(): string {
    return (#store in this ? this.#store : behind(this)).text();
  }

  /** A copy of the text as UTF-8, as `TextEncoder` gives it, however long it is. O(n). */
  toBytes(): Uint8Array<ArrayBuffer> {
    return (#store in this ? this.#store : behind(this)).toBytes();
  }

  /** `toBytes()`, then `clear()`. A high surrogate at the end stays, to be joined by its other half. O(n). */
  takeBytes(): Uint8Array<ArrayBuffer> {
    return (#store in this ? this.#store : behind(this)).takeBytes();
  }

  /** An independent copy. O(n). */
  clone(): StringBuilder {
    (#store in this ? this.#store : behind(this)).checkLive();
    return new StringBuilder(this);
  }

  /** Whether `other` is a builder or a string with the same text. O(n). */
  equals(other: unknown): boolean {
    const store = #store in this ? this.#store : behind(this);
    return hasText(store, typeof other === 'string' ? other : textStoreOf(other));
  }

  /** A 32-bit hash that is the same for equal builders. O(n). */
  hashCode(): number {
    return hashOf(#store in this ? this.#store : behind(this));
  }

  /** Each code point as a string, as a string's iterator gives them. Amortised O(1) a step. */
  [Symbol.iterator](): ArrayIterator<string> {
    return new CharacterIterator(#store in this ? this.#store : behind(this), false);
  }

  /** Each code point as a string, from the last to the first. Amortised O(1) a step. */
  reversed(): ArrayIterator<string> {
    return new CharacterIterator(#store in this ? this.#store : behind(this), true);
  }

  /** Frees the memory at once. Calling it again does nothing; any other use then throws `DisposedError`. */
  dispose(): void {
    (#store in this ? this.#store : behind(this)).dispose();
  }

  /** @internal */
  [REPORT_STORE](): void {
    if (#store in this) reportStore(this.#store);
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return 'StringBuilder';
  }
}

function appendOther(store: TextStore, value: unknown): void {
  const other = textStoreOf(value);
  if (other) store.appendStore(other);
  else if (typeof value === 'bigint' || typeof value === 'boolean') store.appendString(`${value}`);
  else throw wrongType('The value', PRINTABLE, value);
}

function appendFirst(store: TextStore, initial: Printable): void {
  if (typeof initial === 'string' || typeof initial === 'number') store.appendString(`${initial}`);
  else appendOther(store, initial);
}
