import { LinkList } from 'js-sdsl';
import { LinkedList as MnemonistList } from 'mnemonist';
import { LinkedList } from 'wasm-collections';
import { Yallist } from 'yallist';
import { type Workload, workload } from '../workload.js';

function randomIntegers(size: number, random: () => number): Int32Array {
  return new Int32Array(size).map(() => random() * 2 ** 30);
}

/** Depends on the order of the values. */
function mix(digest: number, value: number): number {
  return (Math.imul(digest, 31) + value) | 0;
}

const sort = workload({
  id: 'linked-list-sort',
  title: 'LinkedList i32: build, sort, walk',
  target: 2,
  prepare: randomIntegers,
  ours: {
    name: 'LinkedList',
    run(values) {
      const list = new LinkedList('i32');
      for (let i = 0; i < values.length; i++) list.push(values[i]);
      list.sort();
      let digest = 0;
      for (const value of list) digest = mix(digest, value);
      list.dispose();
      return digest;
    },
  },
  peers: [
    {
      name: 'yallist',
      run(values) {
        const list = new Yallist<number>();
        for (let i = 0; i < values.length; i++) list.push(values[i]);
        // It has no sort. The fastest way round is through a typed array.
        const sorted = new Int32Array(list.length);
        for (let node = list.head, i = 0; node; node = node.next) sorted[i++] = node.value;
        sorted.sort();
        for (let node = list.head, i = 0; node; node = node.next) node.value = sorted[i++];
        let digest = 0;
        for (let node = list.head; node; node = node.next) digest = mix(digest, node.value);
        return digest;
      },
    },
    {
      name: 'js-sdsl',
      run(values) {
        const list = new LinkList<number>();
        for (let i = 0; i < values.length; i++) list.pushBack(values[i]);
        list.sort((a, b) => a - b);
        let digest = 0;
        list.forEach((value) => {
          digest = mix(digest, value);
        });
        return digest;
      },
    },
    {
      name: 'mnemonist',
      run(values) {
        const list = new MnemonistList<number>();
        for (let i = 0; i < values.length; i++) list.push(values[i]);
        // It has no sort, and its nodes are private.
        const sorted = new Int32Array(list.toArray()).sort();
        list.clear();
        for (let i = 0; i < sorted.length; i++) list.push(sorted[i]);
        let digest = 0;
        list.forEach((value) => {
          digest = mix(digest, value);
        });
        return digest;
      },
    },
  ],
});

const queue = workload({
  id: 'linked-list-push-shift',
  title: 'LinkedList i32: push, then shift',
  advice: 'Use `Queue` where only the ends change.',
  prepare: randomIntegers,
  ours: {
    name: 'LinkedList',
    run(values) {
      const list = new LinkedList('i32');
      for (let i = 0; i < values.length; i++) list.push(values[i]);
      let digest = 0;
      while (list.length > 0) digest = mix(digest, list.shift() as number);
      list.dispose();
      return digest;
    },
  },
  peers: [
    {
      name: 'yallist',
      run(values) {
        const list = new Yallist<number>();
        for (let i = 0; i < values.length; i++) list.push(values[i]);
        let digest = 0;
        while (list.length > 0) digest = mix(digest, list.shift() as number);
        return digest;
      },
    },
    {
      name: 'js-sdsl',
      run(values) {
        const list = new LinkList<number>();
        for (let i = 0; i < values.length; i++) list.pushBack(values[i]);
        let digest = 0;
        while (list.length > 0) digest = mix(digest, list.popFront() as number);
        return digest;
      },
    },
    {
      name: 'mnemonist',
      run(values) {
        const list = new MnemonistList<number>();
        for (let i = 0; i < values.length; i++) list.push(values[i]);
        let digest = 0;
        while (list.size > 0) digest = mix(digest, list.shift() as number);
        return digest;
      },
    },
  ],
});

const cursors = workload({
  id: 'linked-list-cursors',
  title: 'LinkedList i32: build, then erase the odd values by cursor',
  advice: 'Use `removeIf`, or yallist for code that steps and edits node by node.',
  prepare: randomIntegers,
  ours: {
    name: 'LinkedList',
    run(values) {
      const list = new LinkedList('i32');
      for (let i = 0; i < values.length; i++) list.push(values[i]);
      for (let cursor = list.begin(), end = list.end(); cursor !== end; ) {
        cursor = cursor.value & 1 ? list.erase(cursor) : cursor.next();
      }
      const { length } = list;
      list.dispose();
      return length;
    },
  },
  peers: [
    {
      name: 'yallist',
      run(values) {
        const list = new Yallist<number>();
        for (let i = 0; i < values.length; i++) list.push(values[i]);
        for (let node = list.head; node; ) node = node.value & 1 ? list.removeNode(node) : node.next;
        return list.length;
      },
    },
    {
      name: 'js-sdsl',
      run(values) {
        const list = new LinkList<number>();
        for (let i = 0; i < values.length; i++) list.pushBack(values[i]);
        for (let cursor = list.begin(), end = list.end(); !cursor.equals(end); ) {
          cursor = cursor.pointer & 1 ? list.eraseElementByIterator(cursor) : cursor.next();
        }
        return list.length;
      },
    },
  ],
});

export const workloads: readonly Workload[] = [sort, queue, cursors];
