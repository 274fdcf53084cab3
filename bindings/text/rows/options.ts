import { checkCount } from '../../checks/arguments.js';
import { wrongType } from '../../checks/errors.js';
import { checkColumnCount } from '../../elements/tables.js';

/** Checks the option `columns`, and gives each of its elements to `check`. */
export function checkColumns<Column>(
  columns: unknown,
  expected: string,
  check: (name: string, column: unknown) => Column,
): Column[] {
  if (!Array.isArray(columns)) throw wrongType('The option columns', expected, columns);
  if (columns.length === 0) throw new RangeError('The option columns must list at least one column');
  checkColumnCount('The option columns', columns.length);
  return Array.from(columns, (column: unknown, index) => check(`columns[${index}]`, column));
}

export function checkKey(name: string, key: unknown): string | number {
  if (typeof key === 'string') return key;
  if (typeof key === 'number') return checkCount(name, key);
  throw wrongType(name, 'a string, or an index', key);
}
