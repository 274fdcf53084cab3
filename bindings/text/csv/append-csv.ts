import { isTable } from '../../elements/tables.js';
import { appendEachRow, appendItems } from '../rows/append-rows.js';
import { checkRows } from '../rows/rows.js';
import { Table } from '../rows/table.js';
import type { TextStore } from '../storage/text-store.js';
import { CsvWriter } from './csv-writer.js';
import { checkAllColumns, checkCsvOptions } from './options.js';

export function appendCsv(store: TextStore, rows: unknown, options: unknown): void {
  const settings = checkCsvOptions(options);
  const writer = new CsvWriter(settings);
  if (isTable(rows)) {
    appendItems(store, writer, () => {
      const table = new Table(rows, 'The rows are not iterable');
      const write = writer.openTable(table);
      for (let index = 0; index < table.rowCount; index++) write(index);
    });
  } else {
    const iterable = checkRows(rows, 'an iterable of rows, or an object of columns', 'csvStream');
    checkAllColumns(settings, Array.isArray(rows));
    appendEachRow(store, writer, iterable);
  }
}
