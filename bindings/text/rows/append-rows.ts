// Appends through the tape, all or nothing.
import type { TextStore } from '../storage/text-store.js';
import { isPlainArray } from './rows.js';
import type { Table } from './table.js';
import { type Dialect, emptyDraft, listOnTape } from './tape.js';

/** Turns rows into items. Its methods are called inside `listOnTape`. */
export interface RowWriter extends Dialect {
  /** If it is there, it must see every row before the first is written. */
  readonly preview?: (row: unknown) => void;
  write(row: unknown): void;
  /** Gives a function that writes the table's row at an index. */
  openTable(table: Table): (index: number) => void;
  end(): void;
}

/**
 * Appends all that `list` puts on the tape. It runs the user's getters, which may throw or use `store`, so the text
 * waits in a draft until it has ended.
 */
export function appendItems(store: TextStore, dialect: Dialect, list: () => void): void {
  store.checkLive();
  const draft = emptyDraft(dialect);
  try {
    listOnTape(draft, list, store);
    if (draft.text) store.moveFrom(draft.text.address);
  } finally {
    draft.text?.dispose();
  }
}

export function appendEachRow(store: TextStore, writer: RowWriter, rows: Iterable<unknown>): void {
  appendItems(store, writer, () => {
    if (writer.preview) for (const row of rows) writer.preview(row);
    if (isPlainArray(rows)) for (let i = 0; i < rows.length; i++) writer.write(rows[i]);
    else for (const row of rows) writer.write(row);
    writer.end();
  });
}
