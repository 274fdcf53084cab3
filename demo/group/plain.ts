import { inferSchema, initParser } from 'udsv';
import type { Query } from './query.js';

export function sumByGroup(file: Uint8Array, { by, sum, options }: Query) {
  let text = new TextDecoder(options.encoding).decode(file);
  if (options.skipLines) {
    text = text.replace(RegExp(`^(.*(\r\n?|\n)){${options.skipLines}}`), '');
  }
  const schema = inferSchema(text, { col: options.delimiter });
  const names = schema.cols.map(({ name }) => name.trim());
  const [key, amount] = [names.indexOf(by), names.indexOf(sum as string)];
  const toNumber = options.decimal === ',' ? (cell: string) => Number(cell.replace(',', '.')) : Number;

  const totals = new Map<string, number>();
  let rows = 0;
  // Its fastest form: a callback for each row, which keeps no rows.
  initParser(schema).stringArrs<string[]>(text, (row) => {
    const added = sum === undefined ? 1 : toNumber(row[amount]);
    totals.set(row[key], (totals.get(row[key]) ?? 0) + added);
    // After a last row with too few cells, uDSV would start again for ever.
    return ++rows < text.length;
  });
  return totals;
}
