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
    '\\.',
    '\0\0=A1',
    '\0',
    'NULL',
    'NaN',
    '-Infinity',
    '-0.004',
    '99.995',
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
    NaN,
    -5,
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

export const anyDialect = fc
  .record(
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
      quote: fc.constantFrom('needed', 'strings', 'all'),
      nullText: fc.constantFrom('', 'NULL', '\\N', 'NaN', '-5', 'true', '∅'),
      nanText: fc.constantFrom('', 'NULL', 'n,"a"', '-'),
    },
    { requiredKeys: [] },
  )
  .filter(({ nullText = '', delimiter = ',' }) => !nullText.includes(delimiter));

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d{1,4}))?$/i;

/** A decimal string, rounded by bigint arithmetic. */
export function rounded(text, digits) {
  const [, sign, whole, fraction, exponent = 0] = DECIMAL.exec(text);
  const exact = BigInt(whole + fraction);
  const shift = digits + Number(exponent) - fraction.length;
  const scale = 10n ** BigInt(Math.abs(shift));
  const units = `${shift < 0 ? (2n * exact + scale) / (2n * scale) : exact * scale}`.padStart(
    digits + 1,
    '0',
  );
  const point = units.length - digits;
  return `${sign === '-' && exact > 0n ? '-' : ''}${units.slice(0, point)}${digits > 0 ? '.' : ''}${units.slice(point)}`;
}

/** A cell's text before quoting, and whether it is null, a string or defused. */
function cellOf(value, options, column) {
  const { decimal = '.', nullText = '', nanText = 'NaN' } = options;
  const { digits, numeric = digits !== undefined, defuseFormulas = options.defuseFormulas ?? true } = column;
  if (value === null || value === undefined) return { text: nullText, isNull: true };
  if (Number.isNaN(value)) return { text: nanText, isNull: nanText === nullText };
  if (typeof value === 'number')
    return { text: (digits === undefined ? `${value}` : value.toFixed(digits)).replace('.', decimal) };
  if (value instanceof Date) return { text: value.toISOString() };
  if (typeof value !== 'object' && typeof value !== 'string') return { text: `${value}` };
  const json = JSON.stringify(value);
  if (json === undefined) return cellOf(null, options, column);
  const text = json.startsWith('"') ? JSON.parse(json) : json;
  if (numeric && /^(NaN|-?Infinity)$/.test(text)) return cellOf(Number(text), options, column);
  if (numeric && DECIMAL.test(text))
    return { text: (digits === undefined ? text : rounded(text, digits)).replace('.', decimal) };
  if (!json.startsWith('"')) return { text };
  const isDefused = defuseFormulas && /^\0*[=+\-@\t\r\n＝＋－＠]/.test(text) && !/^-\d+(\.\d+)?$/.test(text);
  return { text: isDefused ? `'${text}` : text, isString: true, isDefused };
}

/** A cell's text as a reader should get it back. */
export function textOfCell(value, options) {
  return cellOf(value, options, {}).text;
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
  const { delimiter = ',', newline = '\n', quote = 'needed', nullText = '', bom, header } = options;
  const columns = columnsOf(rows, options);
  const field = (value, column) => {
    const { text, isNull, isString, isDefused } = cellOf(value, options, column);
    const isAlone = columns.length === 1 && (text === '' || text === '\\.');
    const isQuoted = isNull
      ? isAlone && quote === 'needed'
      : quote === 'all' ||
        (quote === 'strings' && isString) ||
        (text === nullText && (text !== '' || quote !== 'needed')) ||
        isDefused ||
        isAlone ||
        text.includes(delimiter) ||
        /["\r\n]/.test(text);
    return isQuoted ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const lines = linesOf(rows, options).map((line, index) => {
    const isHeader = index === 0 && header !== false;
    const fields = line.map((value, i) =>
      field(value, isHeader ? { ...columns[i], numeric: false } : columns[i]),
    );
    return fields.join(delimiter) + newline;
  });
  return (bom ? '\ufeff' : '') + lines.join('');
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

/** As a checked environment object: it throws for any name but its own and `toJSON`. */
export function strictProxy(target, onRead = () => {}) {
  return new Proxy(target, {
    get(_, name) {
      if (name !== 'toJSON' && !Object.hasOwn(target, name)) throw new ReferenceError(`No ${String(name)}`);
      onRead(name);
      return target[name];
    },
  });
}

/** The literals of a template in which each `§` is a value. */
export const template = (text) => Object.assign(text.split('§'), { raw: [] });
