import { defineModule, priorityMap, string } from '../../generator/index.js';
import type { Prebuilt } from '../prebuilt.js';
import { pairInstances, priorityCarriers, unorderedCarriers } from './shared/heap-instances.js';

const text = string('PriorityText', { char: 'u16' });
const serves = pairInstances(
  'PriorityMap',
  unorderedCarriers(text, ['i32', 'u32']),
  priorityCarriers(text),
  (prefix, key, priority) => priorityMap(`${prefix}PriorityMap`, key, priority),
);

export default { module: defineModule('priorityMap', Object.values(serves)), serves } satisfies Prebuilt;
