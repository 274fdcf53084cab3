import { defineModule, priorityQueue, string } from '../../generator/index.js';
import type { Prebuilt } from '../prebuilt.js';
import { pairInstances, priorityCarriers, unorderedCarriers } from './shared/heap-instances.js';

const text = string('HeapText', { char: 'u16' });
const priorities = priorityCarriers(text);
const serves = pairInstances(
  'PriorityQueue',
  priorities,
  unorderedCarriers(text, ['i32', 'u32', 'any']),
  (prefix, element, payload) => priorityQueue(`${prefix}Heap`, element, { payload }),
);
for (const [element, prefix, [name]] of priorities)
  serves[`PriorityQueue<${name}>`] = priorityQueue(`${prefix}Heap`, element);

export default { module: defineModule('priorityQueue', Object.values(serves)), serves } satisfies Prebuilt;
