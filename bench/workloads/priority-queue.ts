import FlatQueue from 'flatqueue';
import { MinQueue } from 'heapify';
import { PriorityMap, PriorityQueue } from 'wasm-collections';
import { type Contender, type Workload, workload } from '../workload.js';
import { disposing, mix } from './common.js';
import { IndexedHeap, QuadHeap } from './priority-queue-peers.js';

interface Heap {
  push(payload: number, priority: number): unknown;
  pop(): number | undefined;
}

type Job<Input> = (heap: Heap, input: Input) => number;

// Ours ask for the size before they pop, as the manual advises.

class QueueAsHeap implements Heap {
  constructor(private readonly queue: PriorityQueue<number, number>) {}

  push(payload: number, priority: number): void {
    this.queue.push(priority, payload);
  }

  pop(): number | undefined {
    return this.queue.size > 0 ? (this.queue.pop() as [number, number])[1] : undefined;
  }
}

class MapAsHeap implements Heap {
  constructor(private readonly map: PriorityMap<number, number>) {}

  push(key: number, priority: number): void {
    this.map.set(key, priority);
  }

  pop(): number | undefined {
    return this.map.size > 0 ? (this.map.pop() as [number, number])[0] : undefined;
  }
}

function ourHeap<Input>(job: Job<Input>): Contender<Input> {
  return {
    name: 'PriorityQueue',
    run: (input) => disposing(new PriorityQueue('f64', 'i32'), (queue) => job(new QueueAsHeap(queue), input)),
  };
}

/** The peers are fastest on typed arrays of a fixed size, so they are given room for the whole job. */
function peerHeaps<Input extends { length: number }>(job: Job<Input>): Contender<Input>[] {
  // heapify takes any typed array, but declares only one.
  const doubles = Float64Array as unknown as Uint32ArrayConstructor;
  return [
    { name: 'flatqueue', usual: true, run: (input) => job(new FlatQueue(input.length), input) },
    {
      name: 'heapify',
      usual: true,
      run: (input) => job(new MinQueue(input.length, [], [], Uint32Array, doubles), input),
    },
    { name: 'hand-written 4-ary heap', run: (input) => job(new QuadHeap(input.length), input) },
  ];
}

interface Grid {
  /** For each cell, the cost of the edge to its right and of the one below it. */
  readonly costs: Float64Array;
  /** The number of edges. */
  readonly length: number;
  // Each run reuses these, since the page faults of new ones would add a fifth to some runs and not to others.
  readonly distances: Float64Array;
  readonly settled: Uint8Array;
}

function squareGrid(size: number, random: () => number): Grid {
  const cells = Math.floor(Math.sqrt(size)) ** 2;
  const costs = new Float64Array(2 * cells).map(() => 1 + 9 * random());
  return { costs, length: costs.length, distances: new Float64Array(cells), settled: new Uint8Array(cells) };
}

/** The sum of the distances from a corner. A cell is pushed again when a shorter way to it is found. */
function dijkstra(heap: Heap, { costs, distances, settled }: Grid): number {
  const cells = distances.length;
  const side = Math.round(Math.sqrt(cells));
  distances.fill(Infinity);
  settled.fill(0);
  const reach = (cell: number, distance: number): void => {
    if (distance >= distances[cell]) return;
    distances[cell] = distance;
    heap.push(cell, distance);
  };
  reach(0, 0);
  for (let cell = heap.pop(); cell !== undefined; cell = heap.pop()) {
    if (settled[cell]) continue;
    settled[cell] = 1;
    const distance = distances[cell];
    const column = cell % side;
    if (column > 0) reach(cell - 1, distance + costs[2 * (cell - 1)]);
    if (column < side - 1) reach(cell + 1, distance + costs[2 * cell]);
    if (cell >= side) reach(cell - side, distance + costs[2 * (cell - side) + 1]);
    if (cell < cells - side) reach(cell + side, distance + costs[2 * cell + 1]);
  }
  let sum = 0;
  for (let cell = 0; cell < cells; cell++) sum += distances[cell];
  return sum;
}

/** All differ, so that every heap gives the payloads in one order. */
function distinctPriorities(size: number, random: () => number): Float64Array {
  return new Float64Array(size).map((_, index) => Math.floor(random() * 2 ** 24) + index / size);
}

function pushThenPop(heap: Heap, priorities: Float64Array): number {
  for (let i = 0; i < priorities.length; i++) heap.push(i, priorities[i]);
  let checksum = 0;
  for (let i = 0; i < priorities.length; i++) checksum = mix(checksum, heap.pop() as number);
  return checksum;
}

export const workloads: readonly Workload[] = [
  workload({
    id: 'heap-dijkstra',
    title: '`PriorityQueue`: Dijkstra on a grid of 700 by 700 cells',
    size: 700 * 700,
    usualTarget: 1,
    advice: 'Use flatqueue for a heap of numbers that stays small.',
    prepare: squareGrid,
    ours: ourHeap(dijkstra),
    peers: peerHeaps(dijkstra),
  }),
  workload({
    id: 'heap-map-dijkstra',
    title: '`PriorityMap`: the same Dijkstra, moving each cell in place of pushing it again',
    size: 700 * 700,
    usualTarget: 1,
    advice: 'Where keys are small integers and priorities only fall, push again and skip stale entries.',
    prepare: squareGrid,
    ours: {
      name: 'PriorityMap',
      run: (grid) => disposing(new PriorityMap('i32', 'f64'), (map) => dijkstra(new MapAsHeap(map), grid)),
    },
    peers: [
      {
        name: 'flatqueue, skipping stale entries',
        run: (grid) => dijkstra(new FlatQueue(grid.length), grid),
      },
      {
        name: 'hand-written indexed heap',
        run: (grid) => dijkstra(new IndexedHeap(grid.distances.length), grid),
      },
    ],
  }),
  workload({
    id: 'heap-large',
    title: '`PriorityQueue` with payloads: push all, then pop all',
    size: 400_000,
    prepare: distinctPriorities,
    ours: ourHeap(pushThenPop),
    peers: peerHeaps(pushThenPop),
  }),
];
