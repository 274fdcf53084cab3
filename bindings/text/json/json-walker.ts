// Lists a value on the tape as `JSON.stringify` would write it, running the same getters and `toJSON` methods.

import { describe } from '../../checks/errors.js';
import {
  ITEM_DATE,
  ITEM_NOTHING,
  ITEM_NULL,
  ITEM_NUMBER,
  ITEM_STRING,
  ITEM_VERBATIM,
} from '../../generated/text.js';
import { timeForJson } from '../dates/time-value.js';
import { BOXES, builtInClassOf } from '../rows/built-ins.js';
import { batchError, propertyOf, rowName } from '../rows/rows.js';
import { type Dialect, MARK_SHIFT, putBoolean, putItem, putNumber, putText } from '../rows/tape.js';
import { wasm, workspace } from '../storage/engine.js';
import { writeUtf8 } from '../storage/write-utf8.js';
import { innerOf, type Key, keyAfter, UNCACHED } from './keys.js';
import type { JsonSettings } from './options.js';
import { type Name, Refusal, within } from './refusal.js';
import { hasUnlikeObjects, putUnlikeElements } from './unlike.js';

export const OPEN_ARRAY = 0x5b << MARK_SHIFT;
export const CLOSE_ARRAY = 0x5d << MARK_SHIFT;
export const COMMA = 0x2c << MARK_SHIFT;
export const NEWLINE = 0x0a << MARK_SHIFT;
const OPEN_OBJECT = 0x7b << MARK_SHIFT;
const CLOSE_OBJECT = 0x7d << MARK_SHIFT;
const COLON = 0x3a << MARK_SHIFT;

/** Deeper values are left to `JSON.stringify`, which needs less stack for each level, unless `bigint` is set. */
const MAX_DEPTH = 200;
/** What `resolve` gives for a Date. The time value is then in `time`. */
const DATE = {};

export class JsonWalker implements Dialect {
  /** The ancestors of the current value, by depth, to detect cycles. Entries at greater depths are stale. */
  private readonly holders: object[] = [];
  private readonly settings: JsonSettings;
  private time = 0;
  /** The depth at which values count as rows: 1 if the whole document is an array, and otherwise 0. */
  private rowDepth = 0;
  /** The state of C's indenter between batches, as `appendStyledJsonTape` last returned it. */
  private position = 0;

  constructor(settings: JsonSettings) {
    this.settings = settings;
  }

  writeItems(target: number, count: number): boolean {
    const { indent, inScript } = this.settings;
    if (indent === '' && !inScript) return wasm.appendJsonTape(target, count) !== 0;
    const { bytes } = workspace;
    const size = writeUtf8(bytes, indent, indent.length) - bytes;
    this.position = wasm.appendStyledJsonTape(target, count, bytes, size, this.position, +inScript);
    return this.position >= 0;
  }

  /** Lists a whole JSON text. `row` is for messages. */
  putDocument(given: unknown, row?: number): void {
    const value = this.resolve(given, '');
    if (isOmitted(value)) {
      throw new TypeError(
        `JSON cannot hold ${describe(value)}${row === undefined ? '' : `, which ${rowName(row)} is`}`,
      );
    }
    const holdsRows = row === undefined && Array.isArray(value);
    if (holdsRows && this.settings.columns) {
      this.putRows(value);
    } else {
      this.rowDepth = holdsRows ? 1 : 0;
      this.putRoot(0, value, row);
    }
  }

  /** Lists one element of the top-level array, for callers that have its rows one at a time. */
  putRow(mark: number, given: unknown, index: number): void {
    const value = this.resolve(given, index);
    this.putRoot(mark, isOmitted(value) ? null : value, index);
  }

  private putRows(rows: unknown[]): void {
    const length = Math.floor(rows.length);
    for (let i = 0; i < length; i++) this.putRow(i === 0 ? OPEN_ARRAY : COMMA, rows[i], i);
    if (!(length > 0)) putItem(OPEN_ARRAY);
    putItem(CLOSE_ARRAY);
  }

  private putRoot(mark: number, value: unknown, row: number | undefined): void {
    const { columns } = this.settings;
    try {
      if (columns && Array.isArray(value)) throw batchError(row as number);
      if (columns && hasMembers(value)) this.putColumns(mark, value, columns);
      else this.putValue(mark, value, UNCACHED, 0);
    } catch (error) {
      within(row, error);
      throw error instanceof Refusal ? error.toError() : error;
    }
  }

  /** What `toJSON` makes of a value, if it has that. */
  private resolve(value: unknown, name: Name): unknown {
    const mayHaveMethods =
      typeof value === 'object'
        ? value !== null
        : typeof value === 'function' || (typeof value === 'bigint' && !this.settings.bigint);
    if (!mayHaveMethods) return value;
    const { toJSON } = value as { toJSON?: unknown };
    return typeof toJSON === 'function' ? this.convert(value as object, toJSON, name) : value;
  }

  // biome-ignore lint/complexity/noBannedTypes: this is what `typeof` proves.
  private convert(value: object, toJson: Function, name: Name): unknown {
    const time = timeForJson(value, toJson);
    if (time === undefined) return Reflect.apply(toJson, value, [`${name}`]);
    this.time = time;
    return Number.isNaN(time) ? null : DATE;
  }

  /** `value` comes from `resolve`. `header` is listed before any user code, which could invalidate its key slot. */
  private putValue(header: number, value: unknown, key: Key, depth: number): void {
    if (value === null) putItem(header | ITEM_NULL);
    else if (value === DATE) putNumber(header | ITEM_DATE, this.time);
    else if (typeof value === 'object') this.putHolder(header, value, key, depth);
    else if (typeof value === 'string') putText(header | ITEM_STRING, value);
    else if (typeof value === 'number') putNumber(header | ITEM_NUMBER, value);
    else if (typeof value === 'boolean') putBoolean(header, value);
    else this.putBigint(header, value as bigint);
  }

  private putBigint(header: number, value: bigint): void {
    const { bigint } = this.settings;
    if (!bigint) throw new Refusal(`the bigint ${value}`, "pass the option bigint: 'string' or 'number'");
    putText(header | (bigint === 'string' ? ITEM_STRING : ITEM_VERBATIM), `${value}`);
  }

  private putHolder(header: number, holder: object, key: Key, depth: number): void {
    const { holders } = this;
    for (let i = 0; i < depth; i++) {
      if (holders[i] === holder) throw new Refusal('a circular reference', 'leave it out');
    }
    if (header !== 0) putItem(header | ITEM_NOTHING);
    if (depth === MAX_DEPTH && !this.settings.bigint) putStringified(holder);
    else if (Array.isArray(holder)) this.putElements(holder, key, depth);
    else if (isOrdinary(holder)) this.putMembers(holder, key, depth);
    else if (holder instanceof BigInt) this.putBigint(0, holder.valueOf());
    else putStringified(holder);
  }

  private putElements(array: unknown[], key: Key, depth: number): void {
    // A proxy may give any length.
    const length = Math.floor(array.length);
    this.holders[depth] = array;
    if (!this.settings.bigint && hasUnlikeObjects(array, length)) {
      this.putUnlike(array, length, key, depth);
    } else {
      for (let i = 0; i < length; i++) this.putElement(array[i], i, key, depth);
      // A proxy's length may be NaN.
      if (!(length > 0)) putItem(OPEN_ARRAY);
    }
    putItem(CLOSE_ARRAY);
  }

  /** A method of its own, because inside `putElements` the closure would cost an allocation for every array. */
  private putUnlike(array: unknown[], length: number, key: Key, depth: number): void {
    putUnlikeElements(array, length, (element, index) => this.putElement(element, index, key, depth));
  }

  private putElement(given: unknown, index: number, key: Key, depth: number): void {
    const mark = index === 0 ? OPEN_ARRAY : COMMA;
    if (typeof given === 'number') {
      putNumber(mark | ITEM_NUMBER, given);
      return;
    }
    const value = this.resolve(given, index);
    try {
      this.putValue(mark, isOmitted(value) ? null : value, key, depth + 1);
    } catch (error) {
      throw within(index, error);
    }
  }

  private putMembers(object: object, outer: Key, depth: number): void {
    let key = innerOf(outer);
    let mark = OPEN_OBJECT;
    // In `for...in`, V8 reads `object[name]` by the field's position, and optimises the own-key test away.
    for (const name in object) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: V8 optimises only this form away.
      if (!Object.prototype.hasOwnProperty.call(object, name)) continue;
      const given = (object as Record<string, unknown>)[name];
      const { next } = key;
      if (next.name === name && next.slot !== 0) {
        // These repeat cases of `putValue`, so that the JS engine inlines them into this loop.
        const header = mark | next.slot;
        if (typeof given === 'string') {
          putText(header | ITEM_STRING, given);
          key = next;
          mark = COMMA;
          continue;
        }
        if (typeof given === 'number') {
          putNumber(header | ITEM_NUMBER, given);
          key = next;
          mark = COMMA;
          continue;
        }
        if (typeof given === 'boolean') {
          putBoolean(header, given);
          key = next;
          mark = COMMA;
          continue;
        }
      }
      const value = this.resolve(given, name);
      if (isOmitted(value)) continue;
      this.holders[depth] = object;
      key = this.putMember(mark, key, name, value, depth);
      mark = COMMA;
    }
    if (mark === COMMA) {
      putItem(CLOSE_OBJECT);
    } else {
      if (depth <= this.rowDepth) checkAwaited(object);
      putEmpty(object);
    }
  }

  /** Lists the member that follows the key `previous`, and returns its key. */
  private putMember(mark: number, previous: Key, name: string, value: unknown, depth: number): Key {
    const key = previous.next.name === name ? previous.next : keyAfter(previous, name);
    try {
      this.putValue(key.slot === 0 ? putUncachedKey(mark, name) : mark | key.slot, value, key, depth + 1);
    } catch (error) {
      throw within(name, error);
    }
    return key;
  }

  private putColumns(header: number, row: object, columns: readonly string[]): void {
    let key = innerOf(UNCACHED);
    let mark = OPEN_OBJECT;
    if (header !== 0) putItem(header | ITEM_NOTHING);
    this.holders[0] = row;
    for (const name of columns) {
      const value = this.resolve(propertyOf(row, name), name);
      if (isOmitted(value)) continue;
      key = this.putMember(mark, key, name, value, 0);
      mark = COMMA;
    }
    if (mark === OPEN_OBJECT) {
      checkAwaited(row);
      putItem(OPEN_OBJECT);
    }
    putItem(CLOSE_OBJECT);
  }
}

function isOmitted(value: unknown): boolean {
  return value === undefined || typeof value === 'function' || typeof value === 'symbol';
}

/** False for a boxed primitive and for raw JSON, whose text is not that of their keys. */
function isOrdinary(object: object): boolean {
  // V8 compiles `instanceof` inline, while `Object.getPrototypeOf` costs a call out of JavaScript.
  if (object instanceof Object)
    return !(
      object instanceof Number ||
      object instanceof String ||
      object instanceof Boolean ||
      object instanceof BigInt
    );
  const { isRawJSON } = JSON as { isRawJSON?(value: unknown): boolean };
  return !BOXES.includes(builtInClassOf(object)) && !isRawJSON?.(object);
}

function hasMembers(row: unknown): row is object {
  return typeof row === 'object' && row !== null && row !== DATE && isOrdinary(row);
}

function checkAwaited(row: object): void {
  if (builtInClassOf(row) === 'Promise') throw new Refusal('a promise', 'await it first');
}

function putUncachedKey(mark: number, name: string): number {
  putText(mark | ITEM_STRING, name);
  return COLON;
}

function putEmpty(object: object): void {
  if (isDisguisedBox(object)) {
    putStringified(object);
  } else {
    putItem(OPEN_OBJECT);
    putItem(CLOSE_OBJECT);
  }
}

/** Whether it is a boxed primitive that was given another prototype. */
function isDisguisedBox(object: object): boolean {
  try {
    const tag = Object.prototype.toString.call(object);
    return tag !== '[object Object]' && BOXES.includes(tag.slice(8, -1)) && !(Symbol.toStringTag in object);
  } catch {
    // A proxy that throws when it is asked for its tag.
    return false;
  }
}

/** The wrapper stops `JSON.stringify` from calling `toJSON` on a value that `resolve` has already converted. */
function putStringified(value: object): void {
  putText(ITEM_VERBATIM, JSON.stringify({ toJSON: () => value }));
}
