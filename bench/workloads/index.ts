import type { Workload } from '../workload.js';
import { workloads as hash } from './hash.js';
import { workloads as linkedList } from './linked-list.js';
import { workloads as priorityQueue } from './priority-queue.js';
import { workloads as records } from './records.js';
import { workloads as sequence } from './sequence.js';
import { workloads as text } from './text.js';
import { workloads as tree } from './tree.js';

export const WORKLOADS: readonly Workload[] = [
  text,
  hash,
  tree,
  sequence,
  linkedList,
  priorityQueue,
  records,
].flat();
