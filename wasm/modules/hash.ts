import { defineModule, hashMap, hashSet } from '../../generator/index.js';
import type { Prebuilt } from '../prebuilt.js';
import { keyedInstances } from './shared/keyed-instances.js';

const serves = keyedInstances({ name: 'Hash', set: hashSet, map: hashMap });

export default { module: defineModule('hash', Object.values(serves)), serves } satisfies Prebuilt;
