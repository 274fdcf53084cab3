import { defineModule, hashMap, hashSet } from '../../generator/index.js';
import { compactString } from '../../generator/kinds/compact-string.js';
import type { Prebuilt } from '../prebuilt.js';
import { keyedInstances } from './shared/keyed-instances.js';

const serves = keyedInstances({
  name: 'Hash',
  text: compactString('CompactString'),
  set: hashSet,
  map: hashMap,
});

// Compiled for size, which saves a third. The search functions are marked `alwaysInlined`, so they lose no speed.
export default {
  module: defineModule('hash', Object.values(serves)),
  serves,
  compilerArgs: ['-Os', '-Xclang', '-fmerge-functions'],
} satisfies Prebuilt;
