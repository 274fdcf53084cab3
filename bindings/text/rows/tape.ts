// The tape is a list of values for CSV, JSON or HTML, each of which is an item. A call into C costs more than writing
// one value, so one call writes all the items on the tape, which are a batch, and then the tape starts again.

import { writeJoinedUtf16 } from '../../elements/utf16.js';
import {
  ITEM_FALSE,
  ITEM_IN_UNITS,
  LONGEST_IN_UNITS,
  SLACK,
  TAPE_BYTES,
  TAPE_ITEM_BYTES,
  TAPE_ITEMS,
  TAPE_UNITS,
} from '../../generated/text.js';
import { heap, outOfMemory, startEngine, tapeUsers, wasm, workspace } from '../storage/engine.js';
import { bodySize } from '../storage/storage.js';
import { TextStore } from '../storage/text-store.js';
import { MOST_BYTES_PER_UNIT, stageRoomFor, writeUtf8 } from '../storage/write-utf8.js';

// An item's header is its first 32 bits: the fields `kind`, `mark` and `detail` of wasm/modules/text/tape.h.
export const MARK_SHIFT = 8;
export const DETAIL_SHIFT = 16;

const ITEM_WORDS = TAPE_ITEM_BYTES / 4;
const TAPE_WORDS = TAPE_ITEMS * ITEM_WORDS;
/** Many appends have no more than these words. Joining their strings, and copying the whole tape, would not pay. */
const FEW_WORDS = 32 * ITEM_WORDS;

export interface Dialect {
  /** Has C append `count` items to the builder at `target`. Returns false when out of memory. */
  writeItems(target: number, count: number): boolean;
}

/** Bytes that can be copied to linear memory. */
export interface Run {
  readonly size: number;
  copyTo(address: number): void;
}

/** For each position in a row, the whole header of an item for each type of value. */
export interface RowHeaders {
  readonly strings: readonly number[];
  /** Negative where a number is not written as one. */
  readonly numbers: readonly number[];
  /** With the kind ITEM_NOTHING, which is 0. */
  readonly bare: readonly number[];
}

/** The text of the batches that one append or stream has written so far. */
export interface Draft {
  readonly dialect: Dialect;
  /** Made for the first batch. Whoever made the draft must dispose of it. */
  text: TextStore | undefined;
  /** Set if writing a batch failed. That may happen inside a nested append, whose error the user's code can catch. */
  hasLostBatch: boolean;
}

// The items are listed here, and copied to linear memory for each batch. Unlike the views of that memory these arrays
// are never replaced, so V8 compiles a store to them with few checks.
const buffer = /* @__PURE__ */ new ArrayBuffer(TAPE_ITEMS * TAPE_ITEM_BYTES);
const words = /* @__PURE__ */ new Int32Array(buffer);
const doubles = /* @__PURE__ */ new Float64Array(buffer);
/** The short strings, in the order of their items. They cross together as UTF-16, which C narrows by SIMD. */
const strings = /* @__PURE__ */ Array.from({ length: TAPE_ITEMS }, () => '');
/** How much of `words` and `strings` is used, the units of those strings, and how much of `workspace.tapeBytes`. */
const used = { words: 0, strings: 0, units: 0, bytes: 0 };
let current: Draft | undefined;

export function emptyDraft(dialect: Dialect): Draft {
  return { dialect, text: undefined, hasLostBatch: false };
}

/**
 * Runs `list`, which puts items on the tape, and writes them to `draft`. If they are its first and only batch, they go
 * straight to `shortcut`. A getter that `list` runs may append to any builder, so calls of this function can be nested.
 */
export function listOnTape(draft: Draft, list: () => void, shortcut?: TextStore): void {
  startEngine();
  const outer = current;
  if (outer) writeBatch();
  current = draft;
  tapeUsers.count++;
  try {
    list();
    if (!shortcut || draft.text || draft.hasLostBatch) writeBatch();
    else shortcut.appendInC(writeItems, draft.dialect, used.words);
  } finally {
    // Only assignments here: a call could overflow the stack, and leave the tape half restored.
    used.words = used.strings = used.units = used.bytes = 0;
    current = outer;
    tapeUsers.count--;
  }
}

/** Empties the tape into the draft, if any append is using it. */
export function writeBatch(): void {
  const draft = current;
  if (!draft) return;
  if (draft.hasLostBatch) throw outOfMemory();
  draft.hasLostBatch = true;
  draft.text ??= new TextStore();
  writeItems(draft.text.flush(), draft.dialect, used.words);
  used.words = used.strings = used.units = used.bytes = 0;
  draft.hasLostBatch = false;
}

function writeItems(builder: number, dialect: Dialect, wordCount: number): void {
  const { i32 } = heap;
  const start = workspace.tape >>> 2;
  if (wordCount > FEW_WORDS) {
    i32.set(words, start);
  } else {
    // An item at a time, since a short append is mostly fixed costs such as this loop's.
    for (let i = 0; i < wordCount; i += ITEM_WORDS) {
      i32[start + i] = words[i];
      i32[start + i + 1] = words[i + 1];
      i32[start + i + 2] = words[i + 2];
      i32[start + i + 3] = words[i + 3];
    }
  }
  if (used.strings > 0) writeJoinedUtf16(heap, workspace.tapeUnits, strings, used.strings, used.units);
  const before = bodySize(builder);
  if (dialect.writeItems(builder, wordCount / ITEM_WORDS)) return;
  wasm.truncateBytes(builder, before);
  throw outOfMemory();
}

/** Adds an item that has no value beyond its header, and returns the index of its first word. */
export const putItem = (header: number): number => {
  if (used.words === TAPE_WORDS) writeBatch();
  const word = used.words;
  used.words = word + ITEM_WORDS;
  words[word] = header;
  return word;
};

export const putBoolean = (header: number, value: boolean): void => {
  putItem(header | kindOfBoolean(value));
};

/** A branch would be mispredicted, and V8 compiles `+value` to a call. */
const kindOfBoolean = (value: boolean): number => ITEM_FALSE + +(value === true);

export const putNumber = (header: number, value: number): void => {
  doubles[(putItem(header) >> 1) + 1] = value;
};

/** `offset` is that of the date's time zone, in seconds. */
export function putZonedDate(header: number, time: number, offset: number): void {
  const word = putItem(header);
  words[word + 1] = offset;
  doubles[(word >> 1) + 1] = time;
}

export const putText = (header: number, text: string): void => {
  // This is `knownString`, without the check that V8 makes before it calls an import.
  const { length } = ''.concat.call(text);
  if (length > LONGEST_IN_UNITS || used.words < FEW_WORDS) {
    putAsUtf8(header, text, length);
    return;
  }
  if (used.units + length > TAPE_UNITS) writeBatch();
  words[putItem(header | ITEM_IN_UNITS) + 1] = length;
  strings[used.strings++] = text;
  used.units += length;
};

/**
 * Lists a row's values from `first` on, and returns the position of the first that it leaves to the caller: any but a
 * short string, a number, a boolean and null, or one that does not fit. It makes no calls, so its counts stay in locals.
 */
export function putPlainValues(values: readonly unknown[], first: number, headers: RowHeaders): number {
  const { strings: stringHeaders, numbers: numberHeaders, bare } = headers;
  let { words: word, strings: stringCount, units } = used;
  const end = Math.min(bare.length, first + ((TAPE_WORDS - word) >> 2));
  let position = first;
  for (; position < end; position++, word += ITEM_WORDS) {
    const value = values[position];
    if (typeof value === 'string') {
      const { length } = ''.concat.call(value);
      if (length > LONGEST_IN_UNITS || units + length > TAPE_UNITS) break;
      words[word] = stringHeaders[position] | ITEM_IN_UNITS;
      words[word + 1] = length;
      strings[stringCount++] = value;
      units += length;
    } else if (typeof value === 'number') {
      const header = numberHeaders[position];
      if (header < 0) break;
      words[word] = header;
      doubles[(word >> 1) + 1] = value;
    } else if (typeof value === 'boolean') {
      words[word] = bare[position] | kindOfBoolean(value);
    } else if (value === null || value === undefined) {
      words[word] = bare[position];
    } else {
      break;
    }
  }
  used.words = word;
  used.strings = stringCount;
  used.units = units;
  return position;
}

function putAsUtf8(header: number, text: string, length: number): void {
  const fits = makeRoom(MOST_BYTES_PER_UNIT * length);
  const start = fits ? workspace.tapeBytes + used.bytes : stageRoomFor(text);
  putBytes(header, start, writeUtf8(start, text, length) - start, fits);
}

export function putRun(header: number, run: Run): void {
  const { size } = run;
  const fits = makeRoom(size);
  const start = fits ? workspace.tapeBytes + used.bytes : heap.stage(size + SLACK) >>> 0;
  run.copyTo(start);
  putBytes(header, start, size, fits);
}

/** Makes room for one item, and tells whether `size` bytes then fit beside the tape. If not, they must be staged. */
function makeRoom(size: number): boolean {
  if (used.words === TAPE_WORDS || size > TAPE_BYTES - used.bytes) writeBatch();
  return size <= TAPE_BYTES;
}

/** Call `makeRoom` first, which is why this needs none of `putItem`'s check for a full tape. */
function putBytes(header: number, start: number, size: number, fits: boolean): void {
  const word = used.words;
  used.words = word + ITEM_WORDS;
  words[word] = header;
  words[word + 1] = size;
  words[word + 2] = start;
  if (fits) {
    used.bytes += size;
  } else {
    writeBatch();
    heap.unstage();
  }
}
