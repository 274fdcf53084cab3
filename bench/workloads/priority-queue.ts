import { PriorityQueue as SdslQueue } from 'js-sdsl';
import { Heap } from 'mnemonist';
import { PriorityQueue } from 'wasm-collections';
import { type Workload, workload } from '../workload.js';

/** All differ, so that every heap gives the payloads in one order. */
function distinctPriorities(size: number, random: () => number): Float64Array {
  return new Float64Array(size).map((_, index) => Math.floor(random() * 2 ** 24) + index / size);
}

const priorities = workload({
  id: 'priority-queue',
  title: 'PriorityQueue f64: push, then pop',
  target: 2,
  prepare: distinctPriorities,
  ours: {
    name: 'PriorityQueue',
    run(values) {
      const queue = new PriorityQueue('f64');
      for (let i = 0; i < values.length; i++) queue.push(values[i]);
      let digest = 0;
      for (let i = 0; i < values.length; i++) digest += i * (queue.pop() as number);
      queue.dispose();
      return digest;
    },
  },
  peers: [
    {
      name: 'js-sdsl',
      run(values) {
        const queue = new SdslQueue<number>([], (a, b) => a - b);
        for (let i = 0; i < values.length; i++) queue.push(values[i]);
        let digest = 0;
        for (let i = 0; i < values.length; i++) digest += i * (queue.pop() as number);
        return digest;
      },
    },
    {
      name: 'mnemonist',
      run(values) {
        const queue = new Heap<number>((a, b) => a - b);
        for (let i = 0; i < values.length; i++) queue.push(values[i]);
        let digest = 0;
        for (let i = 0; i < values.length; i++) digest += i * (queue.pop() as number);
        return digest;
      },
    },
  ],
});

interface Task {
  readonly priority: number;
  readonly id: number;
}

const payloads = workload({
  id: 'priority-queue-payload',
  title: 'PriorityQueue f64 with an i32 payload: push, then pop',
  target: 2,
  prepare: distinctPriorities,
  ours: {
    name: 'PriorityQueue',
    run(values) {
      const queue = new PriorityQueue('f64', 'i32');
      for (let i = 0; i < values.length; i++) queue.push(values[i], i);
      let digest = 0;
      for (let i = 0; i < values.length; i++) digest += i * (queue.pop() as [number, number])[1];
      queue.dispose();
      return digest;
    },
  },
  peers: [
    {
      name: 'js-sdsl',
      run(values) {
        const queue = new SdslQueue<Task>([], (a, b) => a.priority - b.priority);
        for (let i = 0; i < values.length; i++) queue.push({ priority: values[i], id: i });
        let digest = 0;
        for (let i = 0; i < values.length; i++) digest += i * (queue.pop() as Task).id;
        return digest;
      },
    },
    {
      name: 'mnemonist',
      run(values) {
        const queue = new Heap<Task>((a, b) => a.priority - b.priority);
        for (let i = 0; i < values.length; i++) queue.push({ priority: values[i], id: i });
        let digest = 0;
        for (let i = 0; i < values.length; i++) digest += i * (queue.pop() as Task).id;
        return digest;
      },
    },
  ],
});

export const workloads: readonly Workload[] = [priorities, payloads];
