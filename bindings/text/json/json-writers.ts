import { checkRows } from '../rows.js';
import { appendEachRow, appendItems, putItem, type RowWriter } from '../tape.js';
import type { TextStore } from '../text-store.js';
import { CLOSE_ARRAY, COMMA, JsonWalker, NEWLINE, OPEN_ARRAY } from './json-walker.js';

/** Each row on a line of its own. */
export class NdjsonWriter extends JsonWalker implements RowWriter {
  private index = 0;

  write(row: unknown): void {
    this.putDocument(row, this.index++);
    putItem(NEWLINE);
  }

  end(): void {}
}

/** The rows as one array. */
export class JsonArrayWriter extends JsonWalker implements RowWriter {
  private index = 0;

  write(row: unknown): void {
    this.putRow(this.index === 0 ? OPEN_ARRAY : COMMA, row, this.index++);
  }

  end(): void {
    if (this.index === 0) putItem(OPEN_ARRAY);
    putItem(CLOSE_ARRAY);
  }
}

export function appendJson(store: TextStore, value: unknown): void {
  // Nothing would be gained by a trip through WebAssembly memory.
  if (value === null || typeof value === 'number' || typeof value === 'boolean') {
    store.appendString(JSON.stringify(value));
    return;
  }
  const walker = new JsonWalker();
  appendItems(store, walker, () => walker.putDocument(value));
}

export function appendNdjson(store: TextStore, rows: unknown): void {
  appendEachRow(
    store,
    new NdjsonWriter(),
    checkRows(rows, 'an array or another iterable object', 'ndjsonStream'),
  );
}
