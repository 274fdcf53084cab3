// The classes that the suites of this folder run over. A new class needs one line in SUBJECTS.
import {
  HashMap,
  HashSet,
  LinkedList,
  List,
  PriorityMap,
  PriorityQueue,
  Queue,
  StringBuilder,
  TreeMap,
  TreeSet,
  Vector,
} from 'wasm-collections';
import { own } from '../../support/leaks.js';

const number = (n) => [n];
const text = (n) => [`text ${n}`];
/** Two of these make a builder allocate. */
const longText = (n) => [`${n}`.padEnd(n < 10 ? 600 : 0, 'é')];
const entry = (n) => [n, n / 2];
const textEntry = (n) => [...text(n), ...text(-n)];

/** `new Class(...args)` makes one, and `object[adder](...itemOf(n))` adds its item number n. */
export function subject(Class, args, adder, itemOf = number, traits = {}) {
  const add = (object, ...numbers) => {
    for (const n of numbers) object[adder](...itemOf(n));
    return object;
  };
  const make = (...numbers) => add(own(new Class(...args)), ...numbers);
  return { title: `${Class.name}(${args})`, Class, args, adder, itemOf, add, make, ...traits };
}

export const SUBJECTS = [
  subject(Vector, ['i32'], 'push'),
  subject(Vector, ['any'], 'push', text),
  subject(List, ['string'], 'push', text),
  subject(Queue, ['f64'], 'push'),
  subject(LinkedList, ['string'], 'push', text),
  subject(LinkedList, ['i32'], 'push'),
  subject(PriorityQueue, ['f64'], 'push'),
  subject(PriorityQueue, ['string', 'any'], 'push', textEntry),
  subject(PriorityMap, ['i32', 'f64'], 'set', entry),
  subject(PriorityMap, ['string', 'string'], 'set', textEntry),
  subject(HashSet, ['i32'], 'add'),
  subject(HashSet, ['string'], 'add', text),
  subject(HashMap, ['u32', 'f64'], 'set', entry),
  subject(HashMap, ['string', 'string'], 'set', textEntry),
  subject(TreeSet, ['string'], 'add', text),
  subject(TreeMap, ['i32', 'f64'], 'set', entry),
  subject(HashSet, [['i32', 'i32']], 'add', (n) => [[n, -n]]),
  subject(TreeMap, [['f64 desc', 'string'], 'any'], 'set', (n) => [[n, `${n}`], n]),
  subject(StringBuilder, [], 'append', longText, { clonesAsBase: true }),
];

/** What iteration yields, in an order that is the same for equal hash tables. */
export function contentsOf(object) {
  return Array.from(object, (item) => JSON.stringify(item)).sort();
}

export function isArrayIterator(value) {
  return Object.getPrototypeOf(value) === Object.getPrototypeOf([].values());
}

export function upTo(count) {
  return Array.from({ length: count }, (_, n) => n);
}

/** A proxy that also wraps every object and function that is read or returned through it, as a membrane does. */
export function deepProxy(value) {
  // An array's own iterator, which a PriorityQueue gives, does not work through a proxy.
  if (Object(value) !== value || isArrayIterator(value)) return value;
  return new Proxy(value, {
    get(target, key, receiver) {
      const found = Reflect.get(target, key, receiver);
      return Reflect.getOwnPropertyDescriptor(target, key)?.configurable === false ? found : deepProxy(found);
    },
    apply: (target, self, args) => deepProxy(Reflect.apply(target, self, args)),
  });
}

/** A proxy that shows none of the object's own properties, and calls each method on the object itself. */
export function forwardingProxy(object) {
  return new Proxy(Object.create(Object.getPrototypeOf(object)), {
    get: (_, key) => (typeof object[key] === 'function' ? object[key].bind(object) : object[key]),
  });
}

/** Every object and function that own properties lead to from `root`. */
export function reachableFrom(root) {
  const reached = new Set([root]);
  for (const object of reached) {
    for (const key of Reflect.ownKeys(object))
      if (Object(object[key]) === object[key]) reached.add(object[key]);
  }
  return [...reached];
}

export function deepFreeze(root) {
  for (const object of reachableFrom(root)) Object.freeze(object);
  return root;
}
