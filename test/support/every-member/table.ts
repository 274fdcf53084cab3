// A call of every public member of every class. test/integration/every-member.test.ts keeps it complete.
//
// A row's name starts with the member's. It is `growing` if it needs memory once it is repeated often enough,
// `allocating` if one call does, and otherwise `other`. It takes the object, these values, and a second object:
//   present        an element or key that the object has, unless it is empty
//   key, value     new ones, different at each repetition; a sequence's elements are its `value`s
//   keys, values   thousands, a few of them present
import {
  HashMap,
  HashSet,
  html,
  LinkedList,
  List,
  PriorityMap,
  PriorityQueue,
  Queue,
  raw,
  StringBuilder,
  sprintf,
  TreeMap,
  TreeSet,
  Vector,
} from 'wasm-collections';
import { readSaved } from '../saved-format.js';
import { textsOf } from '../utf8.js';

const zip = (keys, values) => keys.map((key, i) => [key, values[i]]);
const descending = (left, right) => (left < right ? 1 : left > right ? -1 : 0);
// The order of a hash table may depend on failed calls.
const unordered = (items) => Array.from(items, String).sort();

function visited(container) {
  const items = [];
  container.forEach((item) => void items.push(item));
  return items;
}

function common(list = Array.from) {
  return {
    clear: (object) => object.clear(),
    equals: (object, _, other) => [object.equals(object), object.equals(other)],
    hashCode: (object) => object.hashCode(),
    forEach: (object) => list(visited(object)),
    '[iterator]': (object) => list(object),
    toArray: (object) => list(object.toArray()),
    toJSON: (object) => list(object.toJSON()),
  };
}

function cellsOf(columns) {
  if (Symbol.iterator in columns) return [...columns];
  return columns.bytes ? textsOf(columns) : (columns.columns ?? Object.values(columns)).flatMap(cellsOf);
}

/** The order of a hash table's columns and bytes may depend on failed calls. */
const COLUMNS = {
  toColumns: (object) => unordered(cellsOf(object.toColumns())),
  'toColumns as UTF-8': (object) => unordered(cellsOf(object.toColumns({ utf8: true }))),
  toBytes: (object) => unordered(readSaved(object.toBytes()).items),
};

function withCalls(Class, typeLists, ...parts) {
  const create = (types, keys, values) => new Class(...types, types.length > 1 ? zip(keys, values) : keys);
  const shared = {
    allocating: {
      new: (_, { types, keys, values }) => create(types, keys, values),
      clone: (object) => object.clone(),
    },
    other: COLUMNS,
  };
  const merged = (need) => Object.assign({}, ...[shared, ...parts].map((part) => part[need]));
  return {
    typeLists,
    create,
    calls: { growing: merged('growing'), allocating: merged('allocating'), other: merged('other') },
  };
}

const ELEMENTS = [['i32'], ['f64'], ['string'], ['any']];
const KEYS = [['i32'], ['i64'], ['string']];
const ENTRIES = [
  ['i32', 'i32'],
  ['string', 'f64'],
  ['i64', 'string'],
  ['f64', 'any'],
];

const SEQUENCE = {
  growing: { push: (sequence, { value }) => sequence.push(value) },
  other: { ...common(), length: (sequence) => sequence.length, pop: (sequence) => sequence.pop() },
};

const ARRAY = {
  allocating: {
    pushAll: (sequence, { values }) => sequence.pushAll(values),
    'pushAll of another': (sequence, _, other) => sequence.pushAll(other),
    'pushAll of itself': (sequence) => sequence.pushAll(sequence),
  },
  other: { includes: (sequence, { present }) => sequence.includes(present) },
};

const MATCHING = {
  allocating: { replace: (sequence, { present, value }) => sequence.replace(present, value, Infinity) },
  other: { remove: (sequence, { present }) => sequence.remove(present) },
};

const TWO_ENDED = {
  growing: { unshift: (sequence, { value }) => sequence.unshift(value) },
  other: { shift: (sequence) => sequence.shift(), reversed: (sequence) => [...sequence.reversed()] },
};

const SORTABLE = {
  other: {
    sort: (sequence) => sequence.sort(),
    'sort with a comparator': (sequence) => sequence.sort((left, right) => descending(`${left}`, `${right}`)),
    reverse: (sequence) => sequence.reverse(),
  },
};

const VECTOR = {
  growing: { splice: (vector, { value }) => vector.splice(1, 1, value, value) },
  allocating: {
    'push of several': (vector, { values }) => vector.push(...values),
    'splice of many': (vector, { values }) => vector.splice(2, 50, ...values),
    set: (vector, { value }) => vector.length > 0 && vector.set(0, value),
    resize: (vector, { value }) => vector.resize(200, value),
    'resize without a value': (vector) => vector.resize(5000),
    reserve: (vector) => vector.reserve(5000),
    fill: (vector, { value }) => vector.fill(value, 90),
    argsort: (vector) => vector.argsort(),
  },
  other: {
    at: (vector) => vector.at(-1),
    indexOf: (vector, { present }) => vector.indexOf(present),
    lastIndexOf: (vector, { present }) => vector.lastIndexOf(present),
    slice: (vector) => vector.slice(1, -1),
    map: (vector) => vector.map(String),
    filter: (vector) => vector.filter((_, index) => index % 2),
    reduce: (vector) => vector.reduce((text, value) => text + value, ''),
    find: (vector) => vector.find((_, index) => index === 50),
    findIndex: (vector, { present }) => vector.findIndex((value) => value > present),
    some: (vector, { present }) => vector.some((value) => value === present),
    every: (vector, { present }) => vector.every((value) => value !== present),
    join: (vector) => vector.join(),
    toTypedArray: (vector) => vector.toTypedArray(),
    view: (vector) => vector.view().slice(),
  },
};

const QUEUE = {
  allocating: { 'unshift of several': (queue, { values }) => queue.unshift(...values) },
  other: { at: (queue) => queue.at(-1), peek: (queue) => queue.peek() },
};

const LINKED_LIST = {
  growing: { insert: (list, { value }) => list.insert(list.end(), value).value },
  allocating: {
    assign: (list, { values }) => list.assign(values),
    'assign of copies': (list, { value }) => list.assign(200, value),
    resize: (list, { value }) => list.resize(200, value),
    'begin and a new value': (list, { value }) =>
      list.length > 0 && Reflect.set(list.begin(), 'value', value),
  },
  other: {
    end: (list) => list.length > 0 && list.end().prev().value,
    erase: (list) => list.length > 0 && list.erase(list.begin()).value,
    'erase of a range': (list) => list.erase(list.begin(), list.end()).equals(list.end()),
    splice: (list, _, other) => list.splice(list.begin(), other),
    'splice of a range': (list, _, other) =>
      list.splice(list.end(), other, other.begin().next(), other.end()),
    merge: (list, _, other) => list.merge(other),
    'merge with a comparator': (list, _, other) => list.merge(other, () => 0),
    unique: (list) => list.unique(),
    'unique with a callback': (list) => list.unique(() => true),
    remove: (list, { present }) => list.remove(present),
    removeIf: (list) => list.removeIf((_, index) => index % 2),
    swap: (list, _, other) => list.swap(other),
  },
};

const PRIORITY_QUEUE = {
  growing: { push: (queue, { types, key, value }) => queue.push(...[key, value].slice(0, types.length)) },
  allocating: {
    pushAll: (queue, { types, keys, values }) => queue.pushAll(...[keys, values].slice(0, types.length)),
  },
  other: {
    ...common(),
    size: (queue) => queue.size,
    peek: (queue) => queue.peek(),
    pop: (queue) => queue.pop(),
  },
};

const PRIORITY_MAP = {
  growing: { set: (map, { key, value }) => map.set(key, value) },
  allocating: { setAll: (map, { keys, values }) => map.setAll(keys, values) },
  other: {
    'set of a present key': (map, { present }) => map.has(present) && map.set(present, map.peek()[1]),
    get: (map, { present }) => map.get(present),
    peek: (map) => map.peek(),
    pop: (map) => map.pop(),
  },
};

const KEYED = {
  allocating: {
    'new by fromBytes': (keyed, { types }) => keyed.constructor.fromBytes(...types, keyed.toBytes()),
  },
  other: {
    ...common(unordered),
    size: (keyed) => keyed.size,
    has: (keyed, { present }) => keyed.has(present),
    hasAll: (keyed, { keys }) => keyed.hasAll(keys),
    delete: (keyed, { present }) => keyed.delete(present),
    keys: (keyed) => unordered(keyed.keys()),
    values: (keyed) => unordered(keyed.values()),
    entries: (keyed) => unordered(keyed.entries()),
    '[toStringTag]': (keyed) => keyed[Symbol.toStringTag],
  },
};

const withOtherSets = (...names) =>
  Object.fromEntries(
    names.flatMap((name) => [
      [name, (set, _, other) => set[name](other)],
      [`${name} with a Set`, (set, _, other) => set[name](new Set(other))],
    ]),
  );

const SET = {
  growing: { add: (set, { key }) => set.add(key) },
  allocating: {
    addAll: (set, { keys }) => set.addAll(keys),
    ...withOtherSets('union', 'intersection', 'difference', 'symmetricDifference'),
  },
  other: withOtherSets('isSubsetOf', 'isSupersetOf', 'isDisjointFrom'),
};

const MAP = {
  growing: {
    set: (map, { key, value }) => map.set(key, value),
    put: (map, { key, value }) => map.put(key, value),
    getOrInsert: (map, { key, value }) => map.getOrInsert(key, value),
    getOrInsertComputed: (map, { key, value }) => map.getOrInsertComputed(key, () => value),
    increment: (map, { key }) => map.increment(key),
  },
  allocating: {
    'set of a present key': (map, { present, value }) => map.set(present, value),
    replace: (map, { present, value }) => map.replace(present, value),
    setAll: (map, { keys, values }) => map.setAll(keys, values),
    countAll: (map, { keys }) => map.countAll(keys),
    // The values of the present keys are no indices.
    indexAll: (map, { keys }) => map.indexAll(keys.filter((key) => !map.has(key))),
    incrementAll: (map, { keys, values }) => map.incrementAll(keys, values),
  },
  other: {
    get: (map, { present }) => map.get(present),
    top: (map) => map.top(3),
    getAll: (map, { keys, value }) => map.getAll(keys, value),
  },
};

const HASH = { allocating: { reserve: (table) => table.reserve(5000) } };

const TREE = {
  other: {
    first: (tree) => tree.first(),
    last: (tree) => tree.last(),
    shift: (tree) => tree.shift(),
    pop: (tree) => tree.pop(),
    floor: (tree, { key }) => tree.floor(key),
    ceiling: (tree, { present }) => tree.ceiling(present),
    lower: (tree, { key }) => tree.lower(key),
    higher: (tree, { present }) => tree.higher(present),
    at: (tree) => tree.at(70),
    rank: (tree, { key }) => tree.rank(key),
    range: (tree, { present, key }) => [...tree.range({ gt: present, lte: key, reverse: true })],
    deleteRange: (tree, { present, key }) => tree.deleteRange({ gte: present, lt: key }),
  },
};

const { forEach, toArray, ...commonToText } = common();

/** Thousands fit before a builder needs memory. On failure this takes back the calls that worked, and no more. */
function appendManyCodePoints(text) {
  let appended = 0;
  try {
    for (; appended < 70_000; appended += 2) text.appendCodePoint(0x1f600);
  } catch (error) {
    text.truncate(text.length - appended);
    throw error;
  }
}

/** Enough digits to use up a builder's unused capacity. */
const lengthened = (value) => (typeof value === 'number' ? value / 7e20 : value);

/** Numbers make a builder of ASCII; the strings do not. */
const TEXT = {
  typeLists: [['f64'], ['string']],
  create: (_, keys) => new StringBuilder().appendJoin(keys, ' '.repeat(20)),
  calls: {
    growing: {
      append: (text, { value }) => text.append(lengthened(value)).length,
      appendLine: (text, { value }) => text.appendLine(lengthened(value)),
      appendFixed: (text) => text.appendFixed(Math.PI, 40),
      appendRounded: (text) => text.appendRounded(Math.PI * 1e-9, 22),
      appendHtml: (text, { value }) => text.appendHtml`<td title="${value}">${value}</td>`,
      'appendHtml of fragments': (text, { value }) =>
        text.appendHtml`<tr>${[html`<td>${value}</td>`, raw('<td>')]}</tr>`,
      'appendJson of one batch': (text, { value }) => text.appendJson({ value, again: [value] }),
      appendFormat: (text, { value }) => text.appendFormat('%s|%40.3e', value, 0.5),
      appendEscaped: (text, { value }) => text.appendEscaped(`<${value}>`.repeat(9), 'html'),
    },
    allocating: {
      new: (_, { values }) => new StringBuilder(values.join()),
      'new by sprintf': (_, { value }) => sprintf('%s%20000d', value, 1),
      'append of a long text': (text, { values }) => text.append(values.join()),
      'append of a builder': (text, _, other) => text.append(other),
      'append of itself': (text) => text.append(text),
      appendCodePoint: appendManyCodePoints,
      appendRows: (text, { keys, values }) => text.appendRows('%s=%s\n', [keys, values]),
      appendCsv: (text, { keys, values }) => text.appendCsv({ keys, values }, { bom: true }),
      appendJson: (text, { keys, values }) => text.appendJson([keys, values, 'я'.repeat(30_000)]),
      'appendCsv with styles': (text, { keys, values }) =>
        text.appendCsv(
          { keys, values },
          {
            binary: 'base64',
            nullText: 'none',
            columns: [
              'absent',
              { key: 'keys', digits: 2, format: String },
              { key: 'at', date: 'dd.MM.yyyy', timeZone: 'Asia/Tokyo', format: () => 0 },
              { key: 'values', format: (value) => new Uint8Array(`${value}`.length * 8) },
            ],
          },
        ),
      'appendJson with styles': (text, { values }) => text.appendJson(values, { indent: 2, inScript: true }),
      appendNdjson: (text, { values }) => text.appendNdjson(values.map((value) => ({ value }))),
      appendJoin: (text, { values }) => text.appendJoin(values, ', '),
      setCharCodeAt: (text) => text.length > 0 && text.setCharCodeAt(0, 0x44f),
      reserve: (text) => text.reserve(50_000),
      clone: (text) => text.clone(),
    },
    other: {
      ...commonToText,
      length: (text) => text.length,
      charCodeAt: (text) => text.charCodeAt(3),
      slice: (text) => text.slice(3, -3),
      truncate: (text) => text.truncate(text.length >> 1),
      reversed: (text) => [...text.reversed()],
      toString: (text) => text.toString(),
      toBytes: (text) => text.toBytes(),
      takeBytes: (text) => text.takeBytes(),
    },
  },
};

export const CLASSES = {
  StringBuilder: TEXT,
  Vector: withCalls(Vector, ELEMENTS, SEQUENCE, ARRAY, SORTABLE, VECTOR),
  List: withCalls(List, ELEMENTS, SEQUENCE, ARRAY, MATCHING, { other: { peek: (list) => list.peek() } }),
  Queue: withCalls(Queue, ELEMENTS, SEQUENCE, ARRAY, MATCHING, TWO_ENDED, QUEUE),
  LinkedList: withCalls(LinkedList, ELEMENTS, SEQUENCE, TWO_ENDED, SORTABLE, LINKED_LIST),
  PriorityQueue: withCalls(PriorityQueue, [...KEYS, ...ENTRIES], PRIORITY_QUEUE),
  PriorityMap: withCalls(PriorityMap, ENTRIES.slice(0, 3), KEYED, PRIORITY_MAP),
  HashSet: withCalls(HashSet, [...KEYS, [['i32', 'string']]], KEYED, SET, HASH),
  HashMap: withCalls(HashMap, [...ENTRIES, [['i32', 'i32'], 'any']], KEYED, MAP, HASH),
  TreeSet: withCalls(TreeSet, [...KEYS, ['f64 desc']], KEYED, SET, TREE),
  TreeMap: withCalls(TreeMap, [...ENTRIES, [['f64 desc', 'string'], 'i32']], KEYED, MAP, TREE),
};
