import { appendEachRow, appendItems, type RowWriter } from '../rows/append-rows.js';
import { checkRows } from '../rows/rows.js';
import type { Table } from '../rows/table.js';
import { putItem } from '../rows/tape.js';
import type { TextStore } from '../storage/text-store.js';
import { CLOSE_ARRAY, COMMA, JsonWalker, NEWLINE, OPEN_ARRAY } from './json-walker.js';
import { checkJsonOptions, checkNdjsonOptions } from './options.js';

abstract class JsonRowWriter extends JsonWalker implements RowWriter {
  protected index = 0;

  abstract write(row: unknown): void;
  abstract end(): void;

  openTable(table: Table): (index: number) => void {
    return (index) => this.write(table.rowAt(index));
  }
}

/** Each row on a line of its own. */
export class NdjsonWriter extends JsonRowWriter {
  write(row: unknown): void {
    this.putDocument(row, this.index++);
    putItem(NEWLINE);
  }

  end(): void {}
}

/** The rows as one array. */
export class JsonArrayWriter extends JsonRowWriter {
  write(row: unknown): void {
    this.putRow(this.index === 0 ? OPEN_ARRAY : COMMA, row, this.index++);
  }

  end(): void {
    if (this.index === 0) putItem(OPEN_ARRAY);
    putItem(CLOSE_ARRAY);
  }
}

export function appendJson(store: TextStore, value: unknown, options: unknown): void {
  const settings = checkJsonOptions(options);
  // Nothing would be gained by a trip through WebAssembly memory.
  if (value === null || typeof value === 'number' || typeof value === 'boolean') {
    store.appendString(JSON.stringify(value));
    return;
  }
  const walker = new JsonWalker(settings);
  appendItems(store, walker, () => walker.putDocument(value));
}

export function appendNdjson(store: TextStore, rows: unknown, options: unknown): void {
  appendEachRow(
    store,
    new NdjsonWriter(checkNdjsonOptions(options)),
    checkRows(rows, 'an array or another iterable object', 'ndjsonStream'),
  );
}
