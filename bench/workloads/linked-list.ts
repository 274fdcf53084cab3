import { LinkList } from 'js-sdsl';
import { LinkedList } from 'wasm-collections';
import { Yallist } from 'yallist';
import { type Workload, workload } from '../workload.js';
import { integers, mix } from './common.js';
import { IndexList } from './linked-list-peers.js';

export const workloads: readonly Workload[] = [
  workload({
    id: 'list-cursor',
    title: '`LinkedList` of `i32`: build, then step a cursor and erase the odd values',
    size: 500_000,
    usualTarget: 0.6,
    advice: 'Use `removeIf`, or yallist for code that steps and edits node by node.',
    prepare: integers,
    ours: {
      name: 'LinkedList',
      run(values) {
        const list = new LinkedList('i32');
        for (let i = 0; i < values.length; i++) list.push(values[i]);
        let checksum = 0;
        for (let cursor = list.begin(), end = list.end(); cursor !== end; ) {
          const { value } = cursor;
          checksum = mix(checksum, value);
          cursor = value & 1 ? list.erase(cursor) : cursor.next();
        }
        checksum = mix(checksum, list.length);
        list.dispose();
        return checksum;
      },
    },
    peers: [
      {
        name: 'yallist',
        usual: true,
        run(values) {
          const list = new Yallist<number>();
          for (let i = 0; i < values.length; i++) list.push(values[i]);
          let checksum = 0;
          for (let node = list.head; node; ) {
            checksum = mix(checksum, node.value);
            node = node.value & 1 ? list.removeNode(node) : node.next;
          }
          return mix(checksum, list.length);
        },
      },
      {
        name: 'js-sdsl',
        usual: true,
        run(values) {
          const list = new LinkList<number>();
          for (let i = 0; i < values.length; i++) list.pushBack(values[i]);
          let checksum = 0;
          for (let cursor = list.begin(), end = list.end(); !cursor.equals(end); ) {
            const value = cursor.pointer;
            checksum = mix(checksum, value);
            cursor = value & 1 ? list.eraseElementByIterator(cursor) : cursor.next();
          }
          return mix(checksum, list.length);
        },
      },
      {
        name: 'links in an Int32Array',
        run(values) {
          const list = new IndexList();
          for (let i = 0; i < values.length; i++) list.push(values[i]);
          let checksum = 0;
          for (let node = list.next(0); node !== 0; ) {
            const value = list.value(node);
            checksum = mix(checksum, value);
            node = value & 1 ? list.erase(node) : list.next(node);
          }
          return mix(checksum, list.length);
        },
      },
    ],
  }),
];
