// Each error must fall on the argument that is wrong, which has a line of its own.
import { HashMap, PriorityQueue, TreeMap } from 'wasm-collections';

new HashMap(
  'string',
  // @ts-expect-error: no such type.
  'u64',
);
new HashMap(
  // @ts-expect-error: no such type.
  'u64',
  'string',
);
new HashMap(
  'string',
  'i32',
  // @ts-expect-error: a value is no number.
  [['a', 'b']],
);
new TreeMap(
  ['i32', 'string desc'],
  // @ts-expect-error: no such type.
  'u64',
);
new PriorityQueue(
  'string',
  // @ts-expect-error: no such type.
  'u64',
);
