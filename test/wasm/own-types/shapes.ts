// Values for the types of shapes.config.ts, and their order, worked out in plain JavaScript.
import fc from 'fast-check';
import { compareKeys } from '../../support/values.js';

const point = fc.record(
  { x: fc.constantFrom(0, 0.5, -3, Infinity, NaN), y: fc.constantFrom(-32768, 0, 1, 32767) },
  { noNullPrototype: true },
);

const tagged = fc.record(
  {
    name: fc.constantFrom('', 'a', 'a\0', 'é', '\uffff', '😀'),
    at: fc.constantFrom({ x: 1, y: 2 }, { x: NaN, y: -1 }),
    ids: fc.array(fc.integer({ min: -1, max: 1 }), { maxLength: 2 }),
  },
  { noNullPrototype: true },
);

function compareLists(left, right) {
  const differing = left.findIndex((value, i) => i < right.length && value !== right[i]);
  return differing < 0 ? left.length - right.length : left[differing] - right[differing];
}

const comparePoints = (left, right) => compareKeys(left.x, right.x) || left.y - right.y;

const compareTagged = (left, right) =>
  Buffer.compare(Buffer.from(left.name), Buffer.from(right.name)) ||
  comparePoints(left.at, right.at) ||
  compareLists(left.ids, right.ids);

export const RECORDS = {
  Point: { values: point, compare: comparePoints },
  Tagged: { values: tagged, compare: compareTagged },
};

/** A `Tagged` that owns memory. */
export function tag(n) {
  return { name: `tag ${n}`, at: { x: n, y: 1 }, ids: [n, n + 1] };
}

/** A `Bundle` with `items` in each of its containers. */
export function bundleOf(items) {
  const entries = items.map((item) => [item, item]);
  const single = ['vector', 'list', 'queue', 'linkedList', 'priorityQueue', 'hashSet', 'treeSet'];
  return {
    ...Object.fromEntries(single.map((kind) => [kind, items])),
    ...Object.fromEntries(['hashMap', 'treeMap', 'tasks'].map((kind) => [kind, entries])),
    count: items.length,
  };
}
