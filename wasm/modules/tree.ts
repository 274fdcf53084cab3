import { defineModule, treeMap, treeSet } from '../../generator/index.js';
import { keyedInstances } from '../glue/keyed-instances.js';
import type { Prebuilt } from '../prebuilt.js';

const serves = keyedInstances({ name: 'Tree', set: treeSet, map: treeMap, isOrdered: true });

export default { module: defineModule('tree', Object.values(serves)), serves } satisfies Prebuilt;
