// The tape is a fixed array in the workspace, on which JavaScript lists values for CSV, JSON or HTML. Each value is an
// item. One call into C then writes all the items on the tape, which are a batch, and the tape starts again.
//
// The user's getters run while a batch is being listed, and may use any builder. So an append that needs more than one
// batch collects its text in a builder of its own, and a nested append first has the waiting batch written.

import { knownString } from '../../elements/utf16.js';
import {
  ITEM_FALSE,
  ITEM_TRUE,
  SLACK,
  TAPE_ITEM_BYTES,
  TAPE_ITEMS,
  TAPE_TEXT_BYTES,
} from '../../generated/text.js';
import { heap, outOfMemory, startEngine, tapeUsers, wasm, workspace } from '../storage/engine.js';
import { bodySize } from '../storage/storage.js';
import { TextStore } from '../storage/text-store.js';
import { MOST_BYTES_PER_UNIT, stageRoomFor, writeUtf8 } from '../storage/write-utf8.js';
import type { Table } from './table.js';

// An item's header is its first 32 bits: the fields `kind`, `mark` and `detail` of wasm/modules/text/tape.h.
export const MARK_SHIFT = 8;
export const DETAIL_SHIFT = 16;

const ITEM_WORDS = TAPE_ITEM_BYTES / 4;

export interface Dialect {
  /** Has C append `count` items to the builder at `target`. Returns false when out of memory. */
  writeItems(target: number, count: number): boolean;
}

/** Turns rows into items. Its methods are called inside `Output.record`. */
export interface RowWriter extends Dialect {
  /** If it is there, it must see every row before the first is written. */
  readonly preview?: (row: unknown) => void;
  write(row: unknown): void;
  /** Gives a function that writes the table's row at an index. */
  openTable(table: Table): (index: number) => void;
  end(): void;
}

/** Bytes that can be copied to linear memory. */
export interface Run {
  readonly size: number;
  copyTo(address: number): void;
}

/** The next free position and the end: of the items as indices in `heap.i32`, and of their text as byte addresses. */
const tape = { item: 0, itemsEnd: 0, text: 0, textEnd: 0 };
let current: Output | undefined;

/** Collects the text of one append or stream, batch by batch. */
export class Output {
  private readonly dialect: Dialect;
  private text: TextStore | undefined = undefined;
  /** Remembers a failed batch, since it may fail inside a nested append, whose error the user's code can catch. */
  private hasLostBatch = false;

  constructor(dialect: Dialect) {
    this.dialect = dialect;
  }

  /** The bytes that are written so far, without the waiting batch. */
  get size(): number {
    return this.text?.address ? bodySize(this.text.address) : 0;
  }

  /** Runs `list`, which puts items on the tape, and then adds all the text to `store`, or else keeps it here. */
  record(list: () => void, store?: TextStore): void {
    startEngine();
    const outer = current;
    outer?.writeBatch();
    const firstItem = workspace.tape >>> 2;
    const firstText = workspace.tapeText;
    tape.item = firstItem;
    tape.itemsEnd = firstItem + TAPE_ITEMS * ITEM_WORDS;
    tape.text = firstText;
    tape.textEnd = firstText + TAPE_TEXT_BYTES;
    current = this;
    tapeUsers.count++;
    try {
      list();
      if (store) this.moveTo(store);
      else this.writeBatch();
    } finally {
      // Only assignments here: a call could overflow the stack, and leave the tape half restored.
      tape.item = firstItem;
      tape.text = firstText;
      current = outer;
      tapeUsers.count--;
    }
  }

  writeBatch(): void {
    if (!this.hasLostBatch) {
      this.hasLostBatch = true;
      this.text ??= new TextStore();
      this.hasLostBatch = !this.writeTo(this.text.target(true));
    }
    if (this.hasLostBatch) throw outOfMemory();
  }

  /** Hands over the text as UTF-8. */
  takeBytes(): Uint8Array<ArrayBuffer> {
    return (this.text as TextStore).takeBytes();
  }

  dispose(): void {
    this.text?.dispose();
    this.text = undefined;
  }

  private moveTo(store: TextStore): void {
    if (this.text || this.hasLostBatch) {
      this.writeBatch();
      store.collect((this.text as TextStore).address);
      return;
    }
    const target = store.target(false);
    const before = bodySize(target);
    if (!this.writeTo(target)) {
      wasm.truncateBytes(target, before);
      throw outOfMemory();
    }
    store.collect(target);
  }

  private writeTo(target: number): boolean {
    const firstItem = workspace.tape >>> 2;
    const count = (tape.item - firstItem) / ITEM_WORDS;
    tape.item = firstItem;
    tape.text = workspace.tapeText;
    return this.dialect.writeItems(target, count);
  }
}

/** Appends all that `list` puts on the tape, or nothing if it throws. */
export function appendItems(store: TextStore, dialect: Dialect, list: () => void): void {
  store.checkLive();
  const output = new Output(dialect);
  try {
    output.record(list, store);
  } finally {
    output.dispose();
  }
}

export function appendEachRow(store: TextStore, writer: RowWriter, rows: Iterable<unknown>): void {
  appendItems(store, writer, () => {
    if (writer.preview) for (const row of rows) writer.preview(row);
    for (const row of rows) writer.write(row);
    writer.end();
  });
}

/** Empties the tape, if any append is using it. */
export function writeBatch(): void {
  current?.writeBatch();
}

/** Adds an item that has no value beyond its header, and returns the index of its first word. */
export function putItem(header: number): number {
  if (tape.item === tape.itemsEnd) writeBatch();
  const word = tape.item;
  tape.item = word + ITEM_WORDS;
  heap.i32[word] = header;
  return word;
}

export function putBoolean(header: number, value: boolean): void {
  putItem(header | (ITEM_FALSE + (ITEM_TRUE - ITEM_FALSE) * +value));
}

export function putNumber(header: number, value: number): void {
  const word = putItem(header);
  heap.f64[(word >> 1) + 1] = value;
}

/** `offset` is that of the date's time zone, in seconds. */
export function putZonedDate(header: number, time: number, offset: number): void {
  const word = putItem(header);
  heap.i32[word + 1] = offset;
  heap.f64[(word >> 1) + 1] = time;
}

export function putText(header: number, text: string): void {
  const { length } = knownString(text);
  if (tape.item === tape.itemsEnd || MOST_BYTES_PER_UNIT * length > tape.textEnd - tape.text) {
    putInNextBatch(header, text);
  } else {
    tape.text = putTextAt(header, tape.text, text, length);
  }
}

function putTextAt(header: number, start: number, text: string, length: number): number {
  const end = writeUtf8(start, text, length);
  putSpan(header, start, end - start);
  return end;
}

function putSpan(header: number, start: number, size: number): void {
  const { i32 } = heap;
  const word = tape.item;
  tape.item = word + ITEM_WORDS;
  i32[word] = header;
  i32[word + 1] = size;
  i32[word + 2] = start;
}

export function putRun(header: number, run: Run): void {
  const { size } = run;
  if (tape.item === tape.itemsEnd || size > tape.textEnd - tape.text) writeBatch();
  const fits = size <= TAPE_TEXT_BYTES;
  const start = fits ? tape.text : heap.stage(size + SLACK) >>> 0;
  run.copyTo(start);
  putSpan(header, start, size);
  if (fits) tape.text += size;
  else writeStagedBatch();
}

function writeStagedBatch(): void {
  writeBatch();
  heap.unstage();
}

function putInNextBatch(header: number, text: string): void {
  writeBatch();
  if (MOST_BYTES_PER_UNIT * text.length <= TAPE_TEXT_BYTES) {
    putText(header, text);
  } else {
    putTextAt(header, stageRoomFor(text), text, text.length);
    writeStagedBatch();
  }
}
