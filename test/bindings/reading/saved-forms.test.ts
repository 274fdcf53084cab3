// Files as people save them: each gives the clean file's table, or an error that says what to do.
import { describe, expect, test } from 'vitest';
import { expectNoLeaks } from '../../support/leaks.js';
import { bytesOf, encode, outcomeOf, read, utf16Of } from './support.js';

expectNoLeaks();

const CLEAN = 'city,price,count\nZürich,1250.5,3\n"Oslo, NO",-0.25,12\n"5"" €",7,0\n';
const GERMAN = 'city;price;count\r\nZürich;1250,5;3\r\nOslo, NO;-0,25;12\r\n"5"" €";7;0\r\n';
const columns = { city: 'string', price: 'f64', count: 'i32' };
const TABLE = { city: ['Zürich', 'Oslo, NO', '5" €'], price: [1250.5, -0.25, 7], count: [3, 12, 0] };
const eachLine = (change) => CLEAN.replace(/^.+$/gm, change);
const [HEADER, ...LINES] = CLEAN.trimEnd().split('\n');
const BODY = `${LINES.join('\n')}\n`;
const WINDOWS_1252 = bytesOf(CLEAN.replace('€', '\x80'));

describe('the same table', () => {
  const ALSO_WITHOUT_OPTIONS = {
    'a clean file': CLEAN,
    CRLF: CLEAN.replaceAll('\n', '\r\n'),
    CR: CLEAN.replaceAll('\n', '\r'),
    'mixed line ends': `${HEADER}\r\n${LINES[0]}\n${LINES[1]}\r${LINES[2]}\r\r\n`,
    'a BOM': `\ufeff${CLEAN}`,
    'a BOM before a quote': `\ufeff${CLEAN.replace('city', '"city"')}`,
    'UTF-16LE': utf16Of(`\ufeff${CLEAN}`, true),
    'UTF-16BE': utf16Of(`\ufeff${CLEAN}`, false),
    'no last newline': CLEAN.trimEnd(),
    'blank lines': `\n\r\n${eachLine('$&\n')}\n\n`,
    'lines of spaces': `  \n${eachLine('$&\n \t')}`,
    'rows of delimiters': `,,\n${eachLine('$&\n,,')},\n,,,,,\n`,
    'spaces around the names': CLEAN.replace(HEADER, ' city ,price\t, "count" '),
    'a space after each delimiter':
      'city, price, count\nZürich, 1250.5, 3\n"Oslo, NO", "-0.25", 12\n, , \n"5"" €", 7, 0',
    'the same, but not before a quote':
      'city, price, count\nZürich,"1250.5", 3\n"Oslo, NO", -0.25, 12\n5" €, 7, 0',
    'spaces after a closing quote': CLEAN.replace('NO"', 'NO"  '),
    'a quote inside an unquoted cell': CLEAN.replace('"5"" €"', '5" €'),
    'a delimiter at the end of every line': eachLine('$&,'),
    'several of them': eachLine('$&,,,'),
    'a delimiter at the end of the header alone': `${HEADER},\n${BODY}`,
    'a delimiter at the end of the rows alone': `${HEADER}\n${LINES.join(',\n')},`,
    'every cell quoted':
      '"city","price","count"\n"Zürich","1250.5","3"\n"Oslo, NO","-0.25","12"\n"5"" €","7","0"',
    semicolons: CLEAN.replace(/,(?! )/g, ';'),
    tabs: CLEAN.replace(/,(?! )/g, '\t'),
    bars: CLEAN.replace(/,(?! )/g, '|'),
    'a sep= line': `sep=,\r\n${CLEAN}`,
    'a quoted and padded sep= line': `\ufeff"SEP=~"~~\n${CLEAN.replace(/,(?! )/g, '~')}`,
  };
  const WITH_COLUMNS = {
    'a title': `Sales 2025\n\n${CLEAN}`,
    'a padded title': `Sales 2025,,\n,,\n${CLEAN}`,
    'a title with other delimiters and odd quotes': `"Best" sales; by city, 5" and up\n"Exported\n${CLEAN}`,
    'details above the header': `Exported,2025-01-31,by Kim\ncity,all,\n${CLEAN}`,
    'names in another case': CLEAN.replace(HEADER, 'CITY,Price,count'),
    'spaces around numbers': CLEAN.replace('1250.5,3', '  1250.5\t,\u00a03 '),
    'other notations': CLEAN.replace('1250.5,3', '+1.2505E3,3.0').replace('-0.25', '\u2212.25'),
    'thousands commas': CLEAN.replace('1250.5', '"1,250.5"'),
    'decimal commas': GERMAN,
    'thousands points': GERMAN.replace('1250', '1.250'),
    'thousands spaces': GERMAN.replace('1250', '1\u202f250'),
    'other columns, in another order':
      'count,,x,x,price,city\n3,a,b,c,1250.5,Zürich\n12,,,,-0.25,"Oslo, NO"\n0,,,,7,5" €',
    'notes in a column with no name': `${HEADER},\n${LINES[0]},check\n${LINES[1]},\n${LINES[2]},`,
  };

  test.each(Object.entries({ ...ALSO_WITHOUT_OPTIONS, ...WITH_COLUMNS }))(
    'with columns: %s',
    async (_, file) => {
      expect(await outcomeOf(file, { columns })).toEqual(TABLE);
      if (typeof file === 'string') expect(read(file, { columns })).toEqual(TABLE);
    },
  );

  test.each(Object.entries(ALSO_WITHOUT_OPTIONS))('with no options: %s', async (_, file) => {
    expect(await outcomeOf(file)).toEqual({
      ...TABLE,
      price: TABLE.price.map(String),
      count: TABLE.count.map(String),
    });
  });

  test.each([
    ['Windows-1252', WINDOWS_1252, { encoding: 'windows-1252' }],
    ['another label of it', WINDOWS_1252, { encoding: 'Latin1' }],
    ['UTF-16 with no BOM', utf16Of(CLEAN, false), { encoding: 'utf-16be' }],
    ['a BOM against the option', `\ufeff${CLEAN}`, { encoding: 'windows-1252' }],
    ['no header', BODY, { header: false }],
    ['no header, after a title', `Sales\n${BODY}`, { header: false, skipLines: 1 }],
    ['no header, and more fields', eachLine('$&,x'), { header: false, skipLines: 1 }],
    ['no header, and decimal commas', GERMAN, { header: false, skipLines: 1, decimal: ',' }],
    ['a title that has the names', `${HEADER}\r\n"\r${CLEAN}`, { skipLines: 2 }],
    ['a delimiter of two bytes', CLEAN.replace(/,(?! )/g, '§'), { delimiter: '§' }],
    ['a delimiter against the sep= line', `sep=;\n${CLEAN}`, { delimiter: ',' }],
  ])('with an option: %s', async (_, file, options) => {
    expect(await outcomeOf(file, { columns, ...options })).toEqual(TABLE);
  });
});

test.each([
  ['a\n1\n\n2\n\n', undefined, { a: ['1', '', '2', ''] }],
  ['a\r\r""\r', undefined, { a: ['', ''] }],
  ['\n1\n', { header: false, columns: { a: 'f64' } }, { a: [NaN, 1] }],
  ['a\n1,5\n2\n', { columns: { a: 'f64' } }, { a: [1.5, 2] }],
  ['1,5\n2\n', { header: false, decimal: ',', columns: { a: 'f64' } }, { a: [1.5, 2] }],
  ['1,5\n', { header: false, delimiter: ',', columns: { a: 'f64' } }, { a: [1] }],
  ['1,x\n', { header: false, columns: { a: 'f64' } }, { a: [1] }],
  ['a\n1.250\n', { columns: { a: 'f64' } }, { a: [1.25] }],
  ['a\nx;y\nz|\t\n', undefined, { a: ['x;y', 'z|\t'] }],
  ['a,b\n"",""\n , \n', undefined, { a: ['', ' '], b: ['', ' '] }],
  ['a,b\n x , y \n', undefined, { a: [' x '], b: [' y '] }],
  ['a, b\nx, y\n', { delimiter: ',' }, { a: ['x'], b: [' y'] }],
  ['a,b\n"x\r\ny\rz\n",\0\n', undefined, { a: ['x\r\ny\rz\n'], b: ['\0'] }],
  [',a\n0,x\n', undefined, { '': ['0'], a: ['x'] }],
  ['a,\nx,y\n', { columns: { b: { type: 'string', header: '' } } }, { b: ['y'] }],
  ['a,A\n1,2\n', { columns: { A: 'i32', a: 'i32' } }, { A: [2], a: [1] }],
  ['GRÖSSE,e\u0301\n1,2\n', { columns: { größe: 'i32', é: 'i32' } }, { größe: [1], é: [2] }],
  [
    'Unit price\n007\n',
    { columns: { n: { type: 'u32', header: 'unit price' }, s: { type: 'string', header: 'Unit price' } } },
    { n: [7], s: ['007'] },
  ],
  ['Sales\n\ncity,sales\nOslo,2\n', { columns: { sales: 'i32' } }, { sales: [2] }],
  ['Report\nname\nx\n', { columns: { name: 'string' } }, { name: ['x'] }],
  ['name;price, EUR\nx;1\n', undefined, { name: ['x'], 'price, EUR': ['1'] }],
  ['a|b,c\n1,2\n', undefined, { 'a|b': ['1'], c: ['2'] }],
  ['x,1\ny,2\n', { header: false }, { 0: ['x', 'y'], 1: ['1', '2'] }],
  ['a,b', { columns: { b: 'i64' } }, { b: [] }],
  ['a,b\n', undefined, { a: [], b: [] }],
  ['', undefined, {}],
  ['\ufeff\n,,\n', undefined, {}],
  ['', { header: false, columns: { a: 'string' } }, { a: [] }],
])('%j with %j', async (file, options, table) => {
  expect(await outcomeOf(file, options)).toEqual(table);
});

test('a column may have any name', async () => {
  const table = await outcomeOf('__proto__,constructor,then\n1,2,3\n');
  expect(Object.entries(table)).toEqual([
    ['__proto__', ['1']],
    ['constructor', ['2']],
    ['then', ['3']],
  ]);
});

describe('an error that names the place, the cause and the option', () => {
  const typed = { columns };
  test.each([
    [
      WINDOWS_1252,
      typed,
      /^Line 2, column "city": "Z\ufffdrich" is not UTF-8, from the byte 0xFC on\. .*encoding/,
    ],
    [bytesOf('a,b\n1,"x\ny\xe9"\n'), { columns: { a: 'i32' } }, /^Line 3, column "b": .* not UTF-8/],
    [
      bytesOf('a,Gr\xf6\xdfe\n1,2\n'),
      { columns: { Größe: 'i32' } },
      /^Line 1, column 2: .* not UTF-8.*encoding/,
    ],
    [encode('a,b\n1,€').subarray(0, -1), {}, /^Line 2, column "b": .* not UTF-8/],
    [bytesOf('a,b\n1,2\n3,\x81 \n'), { encoding: 'shift_jis' }, /^Line 3, column "b": .* not shift_jis/],
    [
      utf16Of('\ufeffa,b\n1,\ud83d,\n'.replace(',\n', '\n'), true),
      {},
      /^Line 2, column "b": .* not utf-16le/,
    ],
    [utf16Of('\ufeffa,b\n1,23', true).subarray(0, -1), {}, /^Line 2, column "b": .* not utf-16le/],
    [utf16Of(CLEAN, true), {}, /UTF-16.* encoding: 'utf-16le'/],
    [bytesOf('\xff\xfe\0\0a\0\0\0'), {}, /UTF-32/],
    [bytesOf('PK\x03\x04\x14\0'), {}, /\.xlsx.*Save it as CSV/],
    [bytesOf('\x1f\x8b\x08\0'), {}, /gzip/],
    [
      `${CLEAN}Bern, CH,1,2\n`,
      typed,
      /^Line 5, column 4: the row "Bern, CH,1,2" has too many cells, from "2" on: 4 in place of 3\. .*quotes.*delimiter/,
    ],
    [`${CLEAN}Bern,1,2,\n`, typed, /^Line 5, column 4: .* too many cells/],
    [
      `${CLEAN}"a\nb",1,2\r\n\rBern,1\n`,
      typed,
      /^Line 8, column "count": the row "Bern,1" has too few cells: 2 in place of 3/,
    ],
    ['a,b\n1,2,3\n4\n', {}, /^Line 2, .* too many cells/],
    ['name\nSmith, John\n', {}, /^Line 2, .* too many cells.*delimiter/],
    [`${eachLine('$&,')}Bern,1,2,3\n`, typed, /^Line 5, column 4: the row has too many cells: "3"/],
    [
      `${CLEAN}Bern,"1,2\nRome,3,4\n`,
      typed,
      /^Line 5, column "price": the quote that opens "\\"1,2\\nRome.* is never closed/,
    ],
    [
      `${CLEAN}"Bern,1,2\n"Rome",3,4\n`,
      typed,
      /^Line 5, column "city": .* text after its closing quote.*never closed/,
    ],
    ['"a";"b\n1;2\n', {}, /^Line 1, column 2: the quote .* never closed/],
    [`${CLEAN}Bern,n/a,2\n`, typed, /^Line 5, column "price": "n\/a" is not a number\. .*'string'/],
    [`${CLEAN}Bern,1,x\nRome,y,1\nOslo\n`, typed, /^Line 5, column "count": "x" is not a number/],
    [`${CLEAN}Bern,1,\n`, typed, /^Line 5, column "count": the cell is empty.* missing: 0/],
    [
      CLEAN.replace('price', 'cost'),
      typed,
      /^Line 1: the header lacks "price"\. It has "city", "cost", "count"\. .*header/,
    ],
    [`Sales\n${CLEAN.replace('price', 'cost')}`, typed, /^Line 2: the header lacks "price"/],
    [BODY, typed, /^Line 1: the header lacks "city", "price", "count"\. It has "Zürich".*header: false/],
    [`Sales\n${CLEAN}`, { columns, skipLines: 0 }, /^Line 1: the header lacks/],
    [
      'name,sum\nx,1\nTotal,1\n',
      { columns: { total: 'f64' } },
      /^Line 1 has no column "total", only "name", "sum"\. .*skipLines: 2/,
    ],
    ['a,b,a \n1,2,3\n', {}, /^Line 1: the header has "a" twice, as columns 1 and 3/],
    ['Ab,AB\n1,2\n', { columns: { ab: 'i32' } }, /"ab" twice/],
    [`Sales\n${CLEAN}`, {}, /^Line 2, .* too many cells.*skipLines/],
    [`Sales\n${GERMAN}`, {}, /^Line 2, .* too many cells.*skipLines/],
    ['Sales\nExported today\n\na\tb\n1\t2\n', {}, /^Line 4, .* too many cells.*skipLines/],
    [`Sales,,\n${CLEAN}`, {}, /^Line 2, column 2: .*"price" has no name.*skipLines/],
    ['', typed, /^The file is empty, so it has no header with "city"/],
    ['a\n', { skipLines: 3 }, /skipLines is 3, but the file has only 1 line/],
    ['1,5;2,5\n3,5;4,5\n', { header: false }, /^Line 1 can be split at each of ",", ";"\. Pass delimiter/],
    ['1,5\n', { header: false, columns: { a: 'f64' } }, /^Line 1 is ambiguous: "1,5" is two cells.*decimal/],
    ['x,1\n', { header: false, columns }, /^Line 1 has no cell for column "count"/],
    [
      'a,b\n03/04/2025,1\n',
      { columns: { a: 'date' } },
      /^Line 2, column "a": "03\/04\/2025" is not an ISO 8601 date\. .*date: /,
    ],
    [`${HEADER}\nx,7,1\ny,"1,250",2\n`, typed, /^Line 3, column "price": "1,250" is ambiguous.* decimal: /],
    ['a;b\n1.250;3\n', { columns: { a: 'f64' } }, /^Line 2, column "a": "1\.250" is ambiguous.* decimal: /],
    [
      'a;b\n1,5;3\n2.5;3\n',
      { columns: { a: 'f64' } },
      /^Line 3, column "a": "2\.5" .* but "1,5" on line 2 shows a decimal comma\. .*decimal/,
    ],
  ])('%#: %j', async (file, options, message) => {
    expect(await outcomeOf(file, options)).toMatch(message);
  });

  test('a lone surrogate in a string', () => {
    expect(() => read('a,b\n1,\udc00\n')).toThrow(/^Line 2, column "b": .* lone surrogate/);
  });
});
