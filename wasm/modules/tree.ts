import { defineModule, string, treeMap, treeSet } from '../../generator/index.js';
import type { Prebuilt } from '../prebuilt.js';
import { keyedInstances } from './shared/keyed-instances.js';

const serves = keyedInstances({
  name: 'Tree',
  text: string('Utf16', { char: 'u16' }),
  set: treeSet,
  map: treeMap,
});

export default { module: defineModule('tree', Object.values(serves)), serves } satisfies Prebuilt;
