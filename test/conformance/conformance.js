// A tour of every class that needs nothing but the language, so that any engine or bundler can run it.
// Each check compares with the engine's own built-ins, at sizes that make memory grow.

const COUNT = 4500;
const NUMBERS = Array.from({ length: COUNT }, (_, i) => Math.imul(i % (COUNT - 500), 0x9e3779b1));
const ODD_TEXTS = [
  '',
  '\0',
  'a\0b',
  '\ufeffbom',
  '\ud83d',
  '\ude00',
  '😀',
  'é'.repeat(200),
  'я'.repeat(9000),
];
const KEYS = {
  i32: NUMBERS,
  u32: NUMBERS.map((n) => n >>> 0),
  f64: [Infinity, -Infinity, ...NUMBERS.map((n) => n / 7)],
  i64: NUMBERS.map((n) => BigInt(n) << 30n),
  string: [...ODD_TEXTS, ...NUMBERS.map((n) => n.toString(36))],
};
const VALUES = { ...KEYS, any: [undefined, null, {}, ...NUMBERS] };

const ascending = (left, right) => (left < right ? -1 : left > right ? 1 : 0);
const sorted = (items) => [...items].sort(ascending);

function same(what, actual, expected) {
  if (!Object.is(actual, expected)) throw new Error(`${what} differs`);
}

function sameItems(what, actual, expected) {
  const [left, right] = [[...actual], [...expected]];
  same(`the length of ${what}`, left.length, right.length);
  same(
    what,
    left.every((item, i) => Object.is(item, right[i])),
    true,
  );
}

function throws(what, type, action) {
  try {
    action();
  } catch (error) {
    if (error instanceof type) return;
    throw error;
  }
  throw new Error(`${what} did not throw`);
}

function checkSequence(Class, type, items, own) {
  const sequence = own(new Class(type));
  for (const item of items) sequence.push(item);
  same(`a clone of ${type}`, own(sequence.clone()).equals(sequence), true);
  sameItems(`popped ${type}`, items.map(() => sequence.pop()).reverse(), items);
}

function checkSetAndMap(SetClass, MapClass, type, keys, own) {
  const set = own(new SetClass(type, keys));
  const map = own(new MapClass(type, 'i32'));
  const [expectedSet, expectedMap] = [new Set(keys), new Map()];
  for (const key of keys) {
    map.increment(key);
    expectedMap.set(key, (expectedMap.get(key) ?? 0) + 1);
  }
  for (const key of keys.filter((_, i) => i % 3 === 0))
    same('delete', set.delete(key), expectedSet.delete(key));
  sameItems(`a set of ${type}`, sorted(set), sorted(expectedSet));
  sameItems(
    `counts of ${type}`,
    [...expectedMap.keys()].map((key) => map.get(key)),
    expectedMap.values(),
  );
  return set;
}

const CHECKS = {
  text({ StringBuilder }, own) {
    const builder = own(new StringBuilder());
    let expected = '';
    for (const piece of [...KEYS.f64, ...KEYS.i64, ...KEYS.string, '\ud83d', '\ude00']) {
      builder.append(piece);
      expected += piece;
    }
    same('the text', builder.toString(), expected);
    const wellFormed = expected.replace(/\p{Surrogate}/gu, '\ufffd');
    const utf8 = encodeURI(wellFormed).match(/%..|./g);
    sameItems(
      'UTF-8',
      builder.toBytes(),
      utf8.map((byte) => (byte[1] ? parseInt(byte.slice(1), 16) : byte.charCodeAt(0))),
    );
  },

  formats({ StringBuilder, sprintf }, own) {
    const prices = Float64Array.from(NUMBERS, (n) => n / 7);
    const rows = own(new StringBuilder()).appendRows('%d,%.2f\n', [Int32Array.from(NUMBERS), prices]);
    same('rows', rows.toString(), NUMBERS.map((n, i) => `${n},${prices[i].toFixed(2)}\n`).join(''));
    same('sprintf', sprintf('%.14g|%08x|%-3s|%a', 0.000001, 1234, 'é', 1.5), '1e-06|000004d2|é  |0x1.8p+0');
    for (const text of ODD_TEXTS) {
      same('JSON', own(new StringBuilder()).appendEscaped(text, 'json').toString(), JSON.stringify(text));
    }
  },

  sequences({ Vector, List, Queue, LinkedList }, own) {
    for (const [type, items] of Object.entries(VALUES)) {
      for (const Class of [Vector, List, Queue, LinkedList]) checkSequence(Class, type, items, own);
    }
  },

  order({ Vector, LinkedList, PriorityMap, PriorityQueue }, own) {
    for (const [type, keys] of Object.entries(KEYS)) {
      for (const sequence of [own(new Vector(type, keys)), own(new LinkedList(type, keys))]) {
        sequence.sort();
        sameItems(`sorted ${type}`, sequence, sorted(keys));
      }
      const queue = own(new PriorityQueue(type, keys));
      sameItems(
        `prioritised ${type}`,
        keys.map(() => queue.pop()),
        sorted(keys),
      );
      const map = own(new PriorityMap(type, type).setAll(keys, keys));
      sameItems(
        `${type} by key and priority`,
        Array.from({ length: map.size }, () => map.pop()[0]),
        sorted(new Set(keys)),
      );
    }
  },

  hash({ HashSet, HashMap }, own) {
    for (const [type, keys] of Object.entries(KEYS)) checkSetAndMap(HashSet, HashMap, type, keys, own);
  },

  tree({ TreeSet, TreeMap }, own) {
    for (const [type, keys] of Object.entries(KEYS)) {
      const set = checkSetAndMap(TreeSet, TreeMap, type, keys, own);
      sameItems(
        `a range of ${type}`,
        set.range({ gte: set.at(10), lt: set.at(2000) }),
        sorted(set).slice(10, 2000),
      );
    }
  },

  bulk({ HashMap, TreeMap, splitUtf8 }, own) {
    const bytes = Uint8Array.from('to be or not to be', (letter) => letter.charCodeAt(0));
    const counts = own(new HashMap('string', 'u32')).countAll(splitUtf8(bytes, ' '));
    same('the top words', counts.top(2).join(), 'be,2,to,2');
    const byCount = own(
      new HashMap(
        ['u32', 'string'],
        'f64',
        [...counts].map(([word, count]) => [[count, word], 0.5]),
      ),
    );
    const loaded = own(TreeMap.fromBytes(['u32 desc', 'string'], 'f64', byCount.toBytes()));
    same('saved tuples', [...loaded.keys()].join(' '), '2,be 2,to 1,not 1,or');
  },

  reading({ HashMap, parseCsv, take, toRows }, own) {
    const texts = KEYS.string.slice(6, COUNT);
    const lines = texts.map((text, i) => `"${text}";${KEYS.f64[i]};${NUMBERS[i]};2025-03-04`);
    const columns = { text: 'string', ratio: 'f64', id: 'i32', day: 'date' };
    const table = parseCsv(`text;ratio;id;day\r\n${lines.join('\r\n')}`, { columns });
    sameItems('a column of doubles', table.ratio, KEYS.f64.slice(0, texts.length));
    sameItems(
      'a column of strings',
      Array.from(toRows(table), ({ text }) => text),
      texts,
    );
    const rows = own(new HashMap('string', 'u32')).indexAll(take(table.text, [0, 1, 0]));
    const [, , last] = toRows(take(table, rows));
    same('a row', Object.values(last).join(), `😀,Infinity,0,${Date.UTC(2025, 2, 4)}`);
    throws('text in a number', RangeError, () => parseCsv('a\nx', { columns: { a: 'f64' } }));
  },

  errors({ Vector, DisposedError, OutOfMemoryError, configure, memoryUsage }, own) {
    const vector = own(new Vector('i32', [1, 2, 3]));
    throws('a string as an i32', TypeError, () => vector.push('4'));
    throws('a fraction as an i32', RangeError, () => vector.push(0.5));
    throws('reserving 8 GiB', OutOfMemoryError, () => vector.reserve(2 ** 31));
    configure({ memoryLimit: memoryUsage().used });
    throws('passing the limit', OutOfMemoryError, () => vector.pushAll(NUMBERS));
    configure({ memoryLimit: Infinity });
    sameItems('a vector after errors', vector, [1, 2, 3]);
    vector[Symbol.dispose ?? Symbol.for('Symbol.dispose')]();
    throws('use after dispose', DisposedError, () => vector.pop());
  },
};

/** Runs every check on the package's exports. Returns one line: how many passed, or what went wrong. */
export function conform(exports) {
  const failures = [];
  for (const [name, check] of Object.entries(CHECKS)) {
    const owned = [];
    try {
      const { used } = exports.memoryUsage();
      check(exports, (resource) => owned[owned.push(resource) - 1]);
      for (const resource of owned) resource.dispose();
      same('the memory in use', exports.memoryUsage().used, used);
    } catch (error) {
      failures.push(`${name}: ${error}`);
    }
  }
  return failures.join('; ') || `${Object.keys(CHECKS).length} checks passed`;
}
