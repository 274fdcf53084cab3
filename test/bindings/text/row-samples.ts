// Rows of every kind, and CSV written the plain way.
import fc from 'fast-check';
import { StringBuilder } from 'wasm-collections';
import { anyString } from '../../support/values.js';
import { anyText } from './samples.js';

/** What `append` leaves in a new builder. */
export function built(append) {
  const builder = new StringBuilder();
  try {
    append(builder);
    return builder.toString();
  } finally {
    builder.dispose();
  }
}

export class Decimal {
  constructor(text) {
    this.text = text;
  }
  toJSON() {
    return this.text;
  }
}

const cellText = fc.oneof(
  anyText,
  fc.constantFrom(
    '',
    '-5',
    '-5.00',
    '-5.',
    '-.5',
    '-1.2.3',
    '-1e5',
    '+1',
    '=A1',
    '＝1',
    'ｱ',
    '@',
    '\t',
    '-',
    'a;b',
    '·¸',
    '😀😁',
  ),
);

export const anyDate = fc.oneof(
  fc.date({ noInvalidDate: true }),
  fc.date({ min: new Date('1890-01-01'), max: new Date('2110-01-01'), noInvalidDate: true }),
);

export const anyCell = fc.oneof(
  { weight: 4, arbitrary: cellText },
  fc.integer(),
  fc.double(),
  fc.integer().map((n) => n / 100),
  fc.bigInt(),
  fc.constantFrom(
    null,
    undefined,
    true,
    false,
    [],
    { a: [1, '"'] },
    { toJSON: () => -1.5e-9 },
    { toJSON() {} },
  ),
  anyDate,
  cellText.map((text) => new Decimal(text)),
);

export const anyKey = fc.oneof(
  fc.constantFrom('a', 'b', '7', '=c', 'constructor', '__proto__', ''),
  anyString,
);

/** Rows that have some of `keys`, in any order. The first has all. */
export const anyRows = fc.uniqueArray(anyKey, { minLength: 1, maxLength: 6 }).chain((keys) => {
  const rowOf = (someKeys) =>
    fc
      .tuple(someKeys, fc.array(anyCell, { minLength: 6, maxLength: 6 }))
      .map(([own, cells]) => Object.fromEntries(own.map((key, i) => [key, cells[i]])));
  const later = fc.array(rowOf(fc.oneof(fc.constant(keys), fc.shuffledSubarray(keys))), { maxLength: 6 });
  return fc.tuple(rowOf(fc.constant(keys)), later).map(([first, rest]) => [first, ...rest]);
});

export const anyDialect = fc.record(
  {
    header: fc.boolean(),
    delimiter: fc.constantFrom(
      ',',
      ';',
      '\t',
      '|',
      ' ',
      '.',
      '-',
      '0',
      'e',
      'T',
      ':',
      "'",
      '\0',
      '·',
      '語',
      '😀',
    ),
    newline: fc.constantFrom('\n', '\r\n', '\r'),
    decimal: fc.constantFrom('.', ','),
    bom: fc.boolean(),
    defuseFormulas: fc.boolean(),
  },
  { requiredKeys: [] },
);

/** A cell's text before quoting, as a reader should get it back. */
export function textOfCell(value, { decimal = '.', defuseFormulas = true } = {}, digits = undefined) {
  if (value === null || value === undefined) return '';
  if (typeof value === 'number')
    return (digits === undefined ? `${value}` : value.toFixed(digits)).replace('.', decimal);
  if (value instanceof Date) return value.toISOString();
  if (typeof value !== 'object' && typeof value !== 'string') return `${value}`;
  const json = JSON.stringify(value) ?? '';
  if (!json.startsWith('"')) return json;
  const text = JSON.parse(json);
  const isFormula = /^[=+\-@\t\r\n＝＋－＠]/.test(text) && !/^-\d+(\.\d+)?$/.test(text);
  return defuseFormulas && isFormula ? `'${text}` : text;
}

export function columnsOf(rows, options) {
  return (options.columns ?? Object.keys(rows[0])).map((column) =>
    typeof column === 'object' ? column : { key: column },
  );
}

/** The values of each line, the header first if there is one. */
export function linesOf(rows, options) {
  const columns = columnsOf(rows, options);
  const lines = rows.map((row) => columns.map(({ key }) => (Object.hasOwn(row, key) ? row[key] : undefined)));
  return options.header === false ? lines : [columns.map(({ key, header }) => header ?? key), ...lines];
}

export function plainCsv(rows, options = {}) {
  const { delimiter = ',', newline = '\n', bom } = options;
  const columns = columnsOf(rows, options);
  const field = (value, column) => {
    const text = textOfCell(value, options, columns[column].digits);
    const isDefused =
      text !== textOfCell(value, { ...options, defuseFormulas: false }, columns[column].digits);
    const isAlone = text === '' && columns.length === 1;
    return isDefused || isAlone || text.includes(delimiter) || /["\r\n]/.test(text)
      ? `"${text.replaceAll('"', '""')}"`
      : text;
  };
  return (
    (bom ? '\ufeff' : '') +
    linesOf(rows, options)
      .map((line) => line.map(field).join(delimiter) + newline)
      .join('')
  );
}

/** Enough rows for many batches. */
export function manyRows(count) {
  return Array.from({ length: count }, (_, id) => ({
    id,
    name: ['Kim', 'Зоя', 'Miller, "Inc."', null][id % 4],
    price: id / 8,
    placed: new Date(id * 1e9),
  }));
}
