import fc from 'fast-check';
import {
  HashMap,
  HashSet,
  LinkedList,
  List,
  PriorityMap,
  PriorityQueue,
  Queue,
  TreeMap,
  TreeSet,
  Vector,
} from 'wasm-collections';
import { KEY_TYPES, VALUES } from '../../../../support/values.js';

const SINGLES = KEY_TYPES.map((type) => [type]);
const PAIRS = [
  ['i32', 'f64'],
  ['u32', 'i32'],
  ['f64', 'string'],
  ['i64', 'u32'],
  ['string', 'i64'],
  ['string', 'string'],
];
const TUPLES = [[['i32', 'u32']], [['string', 'f64', 'i64']]];
const DIRECTED = [['string desc'], ['i32 desc'], [['f64 desc', 'string']]];
const withValues = (lists) => lists.map(([key], i) => [key, KEY_TYPES.at(-1 - i)]);

export const CLASSES_BY_SHAPE = {
  sequence: [Vector, Queue, List, LinkedList],
  set: [HashSet, TreeSet],
  map: [HashMap, TreeMap, PriorityMap],
  heap: [PriorityQueue],
};

const TYPE_LISTS = new Map([
  [HashSet, [...SINGLES, ...TUPLES]],
  [TreeSet, [...SINGLES, ...TUPLES, ...DIRECTED]],
  [HashMap, [...PAIRS, ...withValues(TUPLES)]],
  [TreeMap, [...PAIRS, ...withValues(DIRECTED)]],
  [PriorityMap, [...PAIRS, [TUPLES[0][0], DIRECTED[2][0]]]],
  [PriorityQueue, [...SINGLES, ...PAIRS, ...DIRECTED, ...withValues(DIRECTED)]],
]);

/** A type as saved bytes spell it. */
const spelled = (type) => (Array.isArray(type) ? `[${type.map(spelled)}]` : type.replace(' desc', ''));
const valuesOf = (type) => (Array.isArray(type) ? fc.tuple(...type.map(valuesOf)) : VALUES[spelled(type)]);

export const SUBJECTS = Object.entries(CLASSES_BY_SHAPE).flatMap(([shape, classes]) =>
  classes.flatMap((Class) =>
    (TYPE_LISTS.get(Class) ?? SINGLES).map((types) => ({
      title: `${Class.name} of ${JSON.stringify(types)}`,
      Class,
      shape,
      types,
      savedType: `${shape}<${types.map(spelled)}>`,
      anyItems: fc.array(types.length === 1 ? valuesOf(types[0]) : fc.tuple(...types.map(valuesOf)), {
        maxLength: 30,
      }),
    })),
  ),
);

/** The items as they are saved: in the order of pushing, or where that plays no part in one fixed order. */
export function savedOrder(shape, items, isNewestFirst = false) {
  if (shape === 'sequence') return isNewestFirst ? [...items].reverse() : [...items];
  const text = (item) =>
    Array.isArray(item) ? item.map(text).join() : Object.is(item, -0) ? '-0' : `${item}.`;
  return [...items].sort((left, right) => (text(left) < text(right) ? -1 : 1));
}

export function itemsOf(shape, container) {
  return savedOrder(shape, container, container instanceof List);
}
