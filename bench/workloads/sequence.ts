import Denque from 'denque';
import { Deque } from 'js-sdsl';
import { Queue, Vector } from 'wasm-collections';
import { type Contender, contender, type Workload, workload } from '../workload.js';
import { disposing, integers, mix } from './common.js';
import { ChunkQueue, doubled, IntRing, radixOrder, radixSorted } from './sequence-peers.js';

const SMALL_LENGTH = 10;

interface Fifo<T> {
  push(value: T): unknown;
  shift(): T | undefined;
}

interface Task {
  readonly cost: number;
}

/** Two values arrive for each that leaves, as in a breadth-first search. Then the queue is drained. */
function growAndDrain<T>(queue: Fifo<T>, values: ArrayLike<T>, numberOf: (value: T) => number): number {
  let checksum = 0;
  for (let i = 0; i < values.length; i++) {
    queue.push(values[i]);
    if (i & 1) checksum = mix(checksum, numberOf(queue.shift() as T));
  }
  for (let left = (values.length + 1) >> 1; left > 0; left--)
    checksum = mix(checksum, numberOf(queue.shift() as T));
  return checksum;
}

const itself = (value: number): number => value;
const costOf = (task: Task): number => task.cost;

function queueLibraries<T>(numberOf: (value: T) => number): Contender<ArrayLike<T>>[] {
  return [
    { name: 'denque', usual: true, run: (values) => growAndDrain(new Denque<T>(), values, numberOf) },
    {
      name: 'js-sdsl',
      usual: true,
      run(values) {
        const deque = new Deque<T>();
        return growAndDrain(
          { push: (value) => deque.pushBack(value), shift: () => deque.popFront() },
          values,
          numberOf,
        );
      },
    },
  ];
}

const queueNumbers = workload<ArrayLike<number>>({
  id: 'queue-numbers',
  title: '`Queue` of `i32`: `push` and `shift`',
  usualTarget: 1,
  advice: 'A ring buffer in a typed array is faster, if you need only `push` and `shift`.',
  prepare: integers,
  ours: {
    name: 'Queue',
    run: (values) => disposing(new Queue('i32'), (queue) => growAndDrain(queue, values, itself)),
  },
  peers: [
    ...queueLibraries(itself),
    { name: 'Int32Array ring', run: (values) => growAndDrain(new IntRing(), values, itself) },
  ],
});

const queueObjects = workload<ArrayLike<Task>>({
  id: 'queue-objects',
  title: '`Queue` of objects: `push` and `shift`',
  advice: 'Use denque or js-sdsl for a queue of objects.',
  prepare: (size, random) => Array.from(integers(size, random), (cost) => ({ cost })),
  ours: {
    name: 'Queue',
    run: (tasks) => disposing(new Queue<Task>('any'), (queue) => growAndDrain(queue, tasks, costOf)),
  },
  peers: [
    ...queueLibraries(costOf),
    { name: 'linked arrays', run: (tasks) => growAndDrain(new ChunkQueue<Task>(), tasks, costOf) },
  ],
});

function doubles(size: number, random: () => number): Float64Array {
  return new Float64Array(size).map(() => (random() - 0.5) * 2e6);
}

/** A checksum of about a thousand evenly spaced elements. */
function sample(sorted: ArrayLike<number>): number {
  const step = Math.ceil(sorted.length / 1000);
  let checksum = 0;
  for (let i = 0; i < sorted.length; i += step) checksum = mix(checksum, sorted[i]);
  return checksum;
}

const sorting = workload<Int32Array>({
  id: 'vector-sort',
  title: '`Vector` of `i32`: copy in and `sort`',
  advice: 'A hand-written radix sort saves copying the numbers in.',
  prepare: (size, random) => new Int32Array(size).map(() => random() * 2 ** 32),
  ours: {
    name: 'Vector',
    run: (values) => disposing(new Vector('i32', values), (vector) => sample(vector.sort().view())),
  },
  peers: [
    { name: 'TypedArray.sort', usual: true, run: (values) => sample(values.slice().sort()) },
    { name: 'hand-written radix sort', run: (values) => sample(radixSorted(values)) },
  ],
});

const argsort = workload<Float64Array>({
  id: 'vector-argsort',
  title: '`Vector` of `f64`: copy in and `argsort`',
  size: 300_000,
  advice: 'A hand-written radix sort of the indices saves copying the numbers in.',
  prepare: doubles,
  ours: {
    name: 'Vector',
    run: (values) => disposing(new Vector('f64', values), (vector) => sample(vector.argsort())),
  },
  peers: [
    {
      name: 'indices, by a comparator',
      usual: true,
      run(values) {
        const order = new Uint32Array(values.length).map((_, index) => index);
        return sample(order.sort((left, right) => values[left] - values[right]));
      },
    },
    { name: 'hand-written radix sort', run: (values) => sample(radixOrder(values)) },
  ],
});

const pushAndSum = workload<Float64Array>({
  id: 'vector-push-sum',
  title: '`Vector` of `f64`: `push`, then sum by index',
  advice: 'When the length is known beforehand, a typed array is the fastest.',
  prepare: doubles,
  ours: {
    name: 'Vector',
    run(values) {
      const vector = new Vector('f64');
      for (let i = 0; i < values.length; i++) vector.push(values[i]);
      let sum = 0;
      for (let i = 0; i < values.length; i++) sum += vector.at(i) as number;
      vector.dispose();
      return sum;
    },
  },
  peers: [
    {
      name: 'Array',
      usual: true,
      run(values) {
        const array: number[] = [];
        for (let i = 0; i < values.length; i++) array.push(values[i]);
        let sum = 0;
        for (let i = 0; i < values.length; i++) sum += array[i];
        return sum;
      },
    },
    {
      name: 'Float64Array, doubled by hand',
      run(values) {
        let array = new Float64Array(4);
        for (let i = 0; i < values.length; i++) {
          if (i === array.length) array = doubled(array);
          array[i] = values[i];
        }
        let sum = 0;
        for (let i = 0; i < values.length; i++) sum += array[i];
        return sum;
      },
    },
  ],
});

function checksumOf(values: Iterable<number>): number {
  let checksum = 0;
  for (const value of values) checksum = mix(checksum, value);
  return checksum;
}

const iteration = workload<Int32Array>({
  id: 'vector-iterate',
  title: '`Vector` of `i32`: `for...of`',
  readOnly: true,
  advice: 'Loop by index over `view()`, which is a typed array.',
  prepare: integers,
  ours: contender({
    name: 'Vector',
    setUp: (values: Int32Array) => new Vector('i32', values),
    run: (_, vector) => checksumOf(vector),
    tearDown: (vector) => vector.dispose(),
  }),
  peers: [
    contender({
      name: 'Array',
      usual: true,
      setUp: (values: Int32Array) => Array.from(values),
      run: (_, array) => checksumOf(array),
    }),
    {
      name: 'Int32Array, by index',
      run(values) {
        let checksum = 0;
        for (let i = 0; i < values.length; i++) checksum = mix(checksum, values[i]);
        return checksum;
      },
    },
  ],
});

const smallVectors = workload<Int32Array>({
  id: 'vector-short-lived',
  title: `A new \`Vector\` for every ${SMALL_LENGTH} elements`,
  advice: 'Use an Array for a few short-lived elements, or keep one Vector and call `resize(0)`.',
  prepare: integers,
  ours: {
    name: 'Vector',
    run(values) {
      let checksum = 0;
      for (let start = 0; start + SMALL_LENGTH <= values.length; start += SMALL_LENGTH) {
        const vector = new Vector('i32');
        for (let i = 0; i < SMALL_LENGTH; i++) vector.push(values[start + i]);
        for (let i = 0; i < SMALL_LENGTH; i++) checksum = mix(checksum, vector.at(i) as number);
        vector.dispose();
      }
      return checksum;
    },
  },
  peers: [
    {
      name: 'Array',
      usual: true,
      run(values) {
        let checksum = 0;
        for (let start = 0; start + SMALL_LENGTH <= values.length; start += SMALL_LENGTH) {
          const array: number[] = [];
          for (let i = 0; i < SMALL_LENGTH; i++) array.push(values[start + i]);
          for (let i = 0; i < SMALL_LENGTH; i++) checksum = mix(checksum, array[i]);
        }
        return checksum;
      },
    },
  ],
});

export const workloads: readonly Workload[] = [
  queueNumbers,
  queueObjects,
  pushAndSum,
  iteration,
  smallVectors,
  sorting,
  argsort,
];
