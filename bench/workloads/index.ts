import type { Workload } from '../workload.js';
import { workloads as bulk } from './bulk.js';
import { workloads as driver } from './driver.js';
import { workloads as hash } from './hash.js';
import { workloads as hashStrings } from './hash-strings.js';
import { workloads as html } from './html.js';
import { workloads as linkedList } from './linked-list.js';
import { workloads as priorityQueue } from './priority-queue.js';
import { workloads as reading } from './reading.js';
import { workloads as records } from './records.js';
import { workloads as rows } from './rows.js';
import { workloads as saving } from './saving.js';
import { workloads as sequence } from './sequence.js';
import { workloads as text } from './text.js';
import { workloads as tree } from './tree.js';

export const FAMILIES: Readonly<Record<string, readonly Workload[]>> = {
  'Reading CSV': reading,
  'Rows to UTF-8': [...rows, ...driver, ...html],
  Text: text,
  'Hash tables': [...hash, ...hashStrings],
  Trees: tree,
  'Bulk work and saving': [...bulk, ...saving],
  Sequences: sequence,
  'Priority queue and linked list': [...priorityQueue, ...linkedList],
  'Keys of several fields': records,
};

export const WORKLOADS: readonly Workload[] = Object.values(FAMILIES).flat();

/** They run only when a filter names them, so that publishing fits half an hour. */
const FOR_TUNING_ONLY = [
  'text-format',
  'hash-short-lived',
  'hash-strings-get',
  'vector-push-sum',
  'record-keys',
].map(workloadNamed);

export const PUBLISHED: readonly Workload[] = WORKLOADS.filter((row) => !FOR_TUNING_ONLY.includes(row));

export function workloadNamed(id: string): Workload {
  const found = WORKLOADS.find((workload) => workload.id === id);
  if (!found) throw new Error(`There is no workload ${id}`);
  return found;
}
