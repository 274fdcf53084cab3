import Denque from 'denque';
import { Deque, Queue as SdslQueue } from 'js-sdsl';
import { Queue, Vector } from 'wasm-collections';
import { contender, type Workload, workload } from '../workload.js';

const SMALL_LENGTH = 10;
const BACKLOG = 1000;

function integers(size: number, random: () => number): Int32Array {
  return Int32Array.from({ length: size }, () => random() * 2 ** 32);
}

function doubles(size: number, random: () => number): Float64Array {
  return Float64Array.from({ length: size }, () => (random() - 0.5) * 2e6);
}

/** Mixes a value into a checksum that depends on the order. */
function mix(checksum: number, value: number): number {
  return (Math.imul(checksum, 31) + value) | 0;
}

interface Fifo<T> {
  push(value: T): unknown;
  shift(): T | undefined;
}

/** Ours and its peers for one job on a queue. Each runs in a process of its own, so they can share the job's code. */
function queueContenders<Input, T>(
  create: () => Queue<T>,
  job: (queue: Fifo<T>, input: Input) => number,
): Pick<Workload<Input>, 'ours' | 'peers'> {
  class SdslRing extends Deque<T> {
    push(value: T): number {
      return this.pushBack(value);
    }
    shift(): T | undefined {
      return this.popFront();
    }
  }
  class SdslFifo extends SdslQueue<T> {
    shift(): T | undefined {
      return this.pop();
    }
  }
  return {
    ours: {
      name: 'Queue',
      run(input) {
        const queue = create();
        const checksum = job(queue, input);
        queue.dispose();
        return checksum;
      },
    },
    peers: [
      { name: 'denque', run: (input) => job(new Denque<T>(), input) },
      { name: 'js-sdsl Queue', run: (input) => job(new SdslFifo(), input) },
      { name: 'js-sdsl Deque', run: (input) => job(new SdslRing(), input) },
    ],
  };
}

const queuePushShift = workload<Int32Array>({
  id: 'queue-push-shift',
  title: 'Queue i32: push all, then shift all',
  target: 3,
  advice:
    'The Deque of js-sdsl is as fast or faster; a Queue of i32 takes 4 bytes an element, outside the JS heap.',
  prepare: integers,
  ...queueContenders(
    () => new Queue('i32'),
    (queue, values: Int32Array) => {
      for (let i = 0; i < values.length; i++) queue.push(values[i]);
      let checksum = 0;
      for (let i = 0; i < values.length; i++) checksum = mix(checksum, queue.shift() as number);
      return checksum;
    },
  ),
});

const queueSteady = workload<Int32Array>({
  id: 'queue-steady',
  title: 'Queue i32: push and shift in turn, with 1,000 waiting',
  advice: 'A queue that stays short never grows, and denque is then as fast or faster.',
  prepare: integers,
  ...queueContenders(
    () => new Queue('i32'),
    (queue, values: Int32Array) => {
      for (let i = 0; i < BACKLOG; i++) queue.push(i);
      let checksum = 0;
      for (let i = 0; i < values.length; i++) {
        queue.push(values[i]);
        checksum = mix(checksum, queue.shift() as number);
      }
      return checksum;
    },
  ),
});

const queueObjects = workload<{ id: number }[]>({
  id: 'queue-objects',
  title: "Queue of objects ('any'): push all, then shift all",
  advice: 'Objects stay in a JS array, behind handles. For a queue of objects alone, use denque or js-sdsl.',
  prepare: (size) => Array.from({ length: size }, (_, id) => ({ id })),
  ...queueContenders(
    () => new Queue<{ id: number }>('any'),
    (queue, values: { id: number }[]) => {
      for (let i = 0; i < values.length; i++) queue.push(values[i]);
      let checksum = 0;
      for (let i = 0; i < values.length; i++) checksum = mix(checksum, queue.shift()?.id ?? 0);
      return checksum;
    },
  ),
});

/** A checksum of about a thousand evenly spaced elements. */
function sample(sorted: ArrayLike<number>): number {
  const step = Math.ceil(sorted.length / 1000);
  let checksum = 0;
  for (let i = 0; i < sorted.length; i += step) checksum = mix(checksum, sorted[i]);
  return checksum;
}

function sorting(type: 'i32' | 'f64', target: number): Workload {
  return workload<Int32Array | Float64Array>({
    id: `vector-sort-${type}`,
    title: `Vector ${type}: copy in and sort`,
    target,
    prepare: type === 'i32' ? integers : doubles,
    ours: {
      name: 'Vector',
      run(values) {
        const vector = new Vector(type, values);
        const checksum = sample(vector.sort().view());
        vector.dispose();
        return checksum;
      },
    },
    peers: [{ name: 'TypedArray.sort', run: (values) => sample(values.slice().sort()) }],
  });
}

const pushAndSum = workload<Float64Array>({
  id: 'vector-push-sum',
  title: 'Vector f64: push one by one, then sum by index',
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
          if (i === array.length) {
            const grown = new Float64Array(2 * i);
            grown.set(array);
            array = grown;
          }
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
  title: 'Vector i32: for...of',
  advice: 'Loop over `view()`, which is a typed array.',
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
      setUp: (values: Int32Array) => Array.from(values),
      run: (_, array) => checksumOf(array),
    }),
    { name: 'Int32Array', run: checksumOf },
  ],
});

const smallVectors = workload<Int32Array>({
  id: 'vector-small',
  title: 'Vector i32: a new one for every 10 elements',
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
  queuePushShift,
  queueSteady,
  queueObjects,
  sorting('i32', 8),
  sorting('f64', 4),
  pushAndSum,
  iteration,
  smallVectors,
];
