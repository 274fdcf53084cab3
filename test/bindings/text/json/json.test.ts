import fc from 'fast-check';
import { expect, test } from 'vitest';
import { StringBuilder, Vector } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { anyDate, anyKey, built, Decimal, manyRows } from '../row-samples.js';
import { anyText, EDGE_DOUBLES, isUtf8Of, LARGE } from '../samples.js';

expectNoLeaks();

const json = (value) => built((builder) => builder.appendJson(value));
const expectSame = (value) => expect(json(value) === JSON.stringify(value)).toBe(true);

const anyValue = fc.anything({
  key: anyKey,
  maxDepth: 4,
  values: [
    anyText,
    fc.double(),
    fc.integer(),
    fc.date(),
    anyDate,
    fc.constantFrom(
      null,
      undefined,
      true,
      false,
      Symbol('s'),
      () => {},
      /a/,
      new Error('e'),
      '한국어 퀴즈 텍스트'.repeat(3),
    ),
    fc.constantFrom({ toJSON: (key) => `${typeof key} ${key}` }, { toJSON() {} }, new Decimal(new Date(0))),
    anyText.map((text) => new Decimal({ text, toJSON: () => 'only the first toJSON is called' })),
  ],
  withBoxedValues: true,
  withMap: true,
  withSet: true,
  withNullPrototype: true,
  withSparseArray: true,
  withTypedArray: true,
});

test('any value gives what JSON.stringify gives, or throws where that gives nothing', () => {
  const property = fc.property(anyValue, (value) => {
    const expected = JSON.stringify(value);
    if (expected === undefined) return void expect(() => json(value)).toThrow(TypeError);
    const builder = own(new StringBuilder()).appendJson(value);
    expect(builder.toString()).toBe(expected);
    expect(isUtf8Of(builder.toBytes(), expected)).toBe(true);
  });
  fc.assert(property, { numRuns: 1500 });
});

test('appendNdjson gives a line for each row', () => {
  const row = anyValue.filter((value) => JSON.stringify(value) !== undefined);
  const property = fc.property(fc.array(row, { maxLength: 5 }), (rows) => {
    expect(built((builder) => builder.appendNdjson(rows.values()))).toBe(
      rows.map((each) => `${JSON.stringify(each)}\n`).join(''),
    );
  });
  fc.assert(property, { numRuns: 200 });
});

test('many batches, long strings, every unit and every kind of number', () => {
  const everyUnit = Array.from({ length: 0x10000 }, (_, unit) => String.fromCharCode(unit)).join('');
  expectSame({
    rows: manyRows(5000),
    [LARGE]: [everyUnit, `a${everyUnit}`, '😀'.repeat(70_000)],
    EDGE_DOUBLES,
  });
});

test('keys of every length, and more of them than are cached', () => {
  for (const letter of ['k', 'я', '"', '\0']) {
    expectSame(
      [0, 1].map(() => Object.fromEntries(Array.from({ length: 70 }, (_, n) => [letter.repeat(n), n]))),
    );
  }
  const rows = Array.from({ length: 80_000 }, (_, n) => ({ id: n, inner: { [`k${n}`]: { n } }, after: n }));
  expectSame(rows);
  expectSame(rows.map(({ inner }) => inner));
});

test('unusual objects', () => {
  const values = [
    Object.create({ inherited: 1 }, { hidden: { value: 2 }, shown: { value: 3, enumerable: true } }),
    ...[null, Object.prototype].map((prototype) => Object.setPrototypeOf(new Boolean(true), prototype)),
    Object.assign(new Number(1), { valueOf: () => 2, extra: 3 }),
    Object.assign(() => {}, { toJSON: () => 'a function' }),
    Object.assign(new Date(0), { toISOString: () => 'own' }),
    Object.assign(new Date(0), { valueOf: () => NaN }),
    Object.assign(new Date(0), { toJSON: null }),
    new Proxy([1, 2, 3], { get: (target, key) => (key === 'length' ? '2.5' : target[key]) }),
    new Proxy({ b: 1, a: 2 }, { ownKeys: () => ['a', 'b'] }),
    { valueOf: 1, toString: 2, hasOwnProperty: 3, toJSON: 4 },
    own(new Vector('i32', [1, 2])),
    own(new StringBuilder('a"')),
    JSON.rawJSON?.('1e1000'),
  ];
  expect(json(values)).toBe(JSON.stringify(values));
});

test('patched prototypes count', () => {
  const { toJSON } = Date.prototype;
  const value = [new Date(5), 7n, Object(8n)];
  Date.prototype.toJSON = Date.prototype.getTime;
  BigInt.prototype.toJSON = BigInt.prototype.valueOf.call.bind(() => 'big');
  try {
    expect(json(value)).toBe('[5,"big","big"]');
  } finally {
    Date.prototype.toJSON = toJSON;
    delete BigInt.prototype.toJSON;
  }
});

test('getters and toJSON run once each, in the same order, and may change what comes later', () => {
  const [ours, theirs] = [json, JSON.stringify].map((stringify) => {
    const log = [];
    const array = [{ toJSON: (key) => log.push(key) && array.push('late') }, 2];
    const object = {
      get a() {
        delete this.b;
        this.added = 1;
        return log.push('a') && array;
      },
      b: 1,
      get c() {
        return { toJSON: (key) => log.push(key) };
      },
    };
    return [stringify(object), log];
  });
  expect(ours).toEqual(theirs);
});

test("nesting goes as deep as the engine's", () => {
  let value = 1;
  for (let depth = 0; depth < 900; depth++) value = depth % 2 ? [value] : { value };
  expectSame(value);
});

const circular = { list: [{}] };
circular.list[0].owner = circular;
test('a long array of unlike objects runs getters and toJSON as JSON.stringify does', () => {
  const make = () => {
    const array = Array.from({ length: 3000 }, (_, n) => ({
      [`k${n}`]: n % 7 ? n : 'я"\ud800'.repeat(n % 50),
    }));
    const odd = [null, undefined, 'a', 1.5, [], new Date(0), Object(1), () => {}, { toJSON: (key) => key }];
    array.splice(1, odd.length, ...odd);
    array[20] = {
      get changes() {
        array[21] = 'changed';
        return json([{ nested: 1 }]);
      },
    };
    return { array };
  };
  expect(json(make()) === JSON.stringify(make())).toBe(true);
});

const unlike = Array.from({ length: 600 }, (_, n) => ({ [`k${n}`]: n === 555 ? 1n : n }));

test.each([
  ['appendJson', undefined, /cannot hold undefined/],
  ['appendJson', () => {}, /cannot hold a function/],
  ['appendJson', 1n, /the bigint 1;/],
  [
    'appendJson',
    [...manyRows(3000), { a: { b: [0, 5n] } }],
    /bigint 5, in column "a.b\[1]" of the row at index 3000/,
  ],
  ['appendJson', unlike, /column "k555" of the row at index 555/],
  ['appendJson', circular, /circular reference, in "list\[0].owner"/],
  ['appendJson', [Object(1n)], /bigint/i],
  ['appendNdjson', [1, undefined], /undefined, which the row at index 1 is/],
  ['appendNdjson', [{}, { id: 1n }], /column "id" of the row at index 1/],
  ['appendNdjson', 'ab', /The rows must be/],
  ['appendNdjson', (async function* () {})(), /ndjsonStream/],
])('refusal %# names its cause, and appends nothing', (method, value, message) => {
  const builder = own(new StringBuilder('a'));
  expect(() => builder[method](value)).toThrow(TypeError);
  expect(() => builder[method](value)).toThrow(message);
  expect(builder.toString()).toBe('a');
});
