import { COMPACT_STRING_BYTES } from '../../generated/hash.js';
import { compactBytes, startCompact } from '../codecs/compact-string-codec.js';
import { type Packer, packer } from './packed-type.js';

/** For the keys of a hash table whose strings are compact ones. */
export const packHashed: Packer = /* @__PURE__ */ packer('hashed', {
  size: COMPACT_STRING_BYTES,
  swap: 0,
  start: (heap, address, count) => startCompact(heap, address, count, 0),
  bytesOf: compactBytes,
});
