import { defineModule, hashMap, hashSet } from '../../generator/index.js';
import { keyedInstances } from '../glue/keyed-instances.js';
import type { Prebuilt } from '../prebuilt.js';

const serves = keyedInstances({ name: 'Hash', set: hashSet, map: hashMap, isOrdered: false });

export default { module: defineModule('hash', Object.values(serves)), serves } satisfies Prebuilt;
