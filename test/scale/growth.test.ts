// Ten times the elements may take ten times the time and memory, times a logarithm and the caches' share.
import { expect, test } from 'vitest';
import { memoryUsage } from 'wasm-collections';
import { CLASSES } from '../support/every-member/table.js';

// A quadratic step would give 100. Missing the caches alone has been seen to give 30.
const MOST_TIME_RATIO = 60;
// Capacity doubles, so one size may have just grown and the other be nearly full.
const MOST_MEMORY_RATIO = 21;
// A PriorityMap is a heap and a hash table, each with its own unused capacity.
const mostBytesEach = (name) => (name === 'PriorityMap' ? 48 : 33);
const ATTEMPTS = 3;

const scattered = (i) => Math.imul(i, 0x9e3779b1);

/** Each job fills an object with n elements, works on it, and empties it. */
const JOBS = {
  StringBuilder: [[], (text, i) => text.append(i), (text) => text.takeBytes()],
  Vector: [['i32'], (vector, i) => vector.push(scattered(i)), (vector) => drain(vector.sort(), 'pop')],
  List: [['i32'], (list, i) => list.push(i), (list) => drain(list, 'pop')],
  Queue: [['i32'], (queue, i) => queue.unshift(i), (queue) => drain(queue, 'shift')],
  LinkedList: [['i32'], (list, i) => list.push(scattered(i)), (list) => drain(list.sort(), 'shift')],
  PriorityQueue: [['i32'], (queue, i) => queue.push(scattered(i)), (queue) => drain(queue, 'pop')],
  PriorityMap: [['i32', 'i32'], (map, i) => map.set(i, scattered(i)), (map) => drain(map, 'pop')],
  HashSet: [['i32'], (set, i) => set.add(i << 8), (set, n) => deleteEach(set, n, (i) => i << 8)],
  HashMap: [['i32', 'i32'], (map, i) => map.set(scattered(i), i), (map, n) => deleteEach(map, n, scattered)],
  TreeSet: [['i32'], (set, i) => set.add(-i), (set, n) => deleteEach(set, n, (i) => -i)],
  TreeMap: [['i32', 'i32'], (map, i) => map.set(scattered(i), i), (map, n) => deleteEach(map, n, scattered)],
};

function drain(container, method) {
  while (container[method]() !== undefined);
}

function deleteEach(keyed, count, keyAt) {
  for (let i = 0; i < count; i++) keyed.delete(keyAt(i));
}

function costOf(name, count) {
  const [types, add, empty] = JOBS[name];
  // Time on the processor, which other programs disturb less than the clock.
  const start = process.cpuUsage();
  const { used } = memoryUsage();
  const object = CLASSES[name].create(types, [], []);
  for (let i = 0; i < count; i++) add(object, i);
  expect(object.size ?? object.length).toBeGreaterThanOrEqual(count);
  const bytes = memoryUsage().used - used;
  empty(object, count);
  expect(object.size ?? object.length).toBe(0);
  object.dispose();
  const { user, system } = process.cpuUsage(start);
  return { bytes, time: user + system };
}

test.each(Object.keys(JOBS))(
  '%s grows from 1e6 to 1e7 elements within its complexity',
  { retry: ATTEMPTS - 1 },
  (name) => {
    costOf(name, 1e5);
    const [small, large] = [costOf(name, 1e6), costOf(name, 1e7)];
    expect(large.time / small.time).toBeLessThan(MOST_TIME_RATIO);
    expect(large.bytes / small.bytes).toBeLessThan(MOST_MEMORY_RATIO);
    expect(large.bytes / 1e7, 'bytes an element').toBeLessThan(mostBytesEach(name));
  },
);
