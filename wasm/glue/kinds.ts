import * as hash from './hash.js';
import type { KindGlue } from './kind-glue.js';
import * as linkedList from './linked-list.js';
import * as priorityQueue from './priority-queue.js';
import * as sequence from './sequence.js';
import * as tree from './tree.js';

/** Every kind that has a JavaScript class. */
export const KIND_GLUES: readonly KindGlue[] = [sequence, linkedList, priorityQueue, hash, tree].flatMap(
  (file) => Object.values<KindGlue>(file),
);
