// A cache of JSON keys. C holds each one already quoted, so a tape item gives only its slot: its index in the cache.
import { KEY_SLOT_BYTES, KEY_SLOTS } from '../../generated/text.js';
import { DETAIL_SHIFT, writeBatch } from '../rows/tape.js';
import { forgetOnRelease, heap, workspace } from '../storage/engine.js';
import { writeUtf8 } from '../storage/write-utf8.js';

/** A full cache is emptied only after this many misses, so that keys that never repeat cost little. */
const MISSES_BEFORE_EMPTYING = 32 * KEY_SLOTS;

/** A key, linked to the key that followed it last time, so that objects of the same shape need no Map lookup. */
export class Key {
  readonly name: string;
  /** Its slot as part of an item's header, or 0 if it has none. */
  slot: number;
  next: Key;
  /** The previous `next`, so that two shapes that share this key need no lookup either. */
  formerNext: Key;
  /** A nameless key whose `next` is the first key of the object nested under this one. */
  inner: Key | undefined = undefined;

  constructor(name: string, slot: number, next: Key | undefined) {
    this.name = name;
    this.slot = slot;
    this.next = next ?? this;
    this.formerNext = this.next;
  }
}

/** Stands for every key that has no slot. */
export const UNCACHED = /* @__PURE__ */ new Key('', 0, undefined);

const cached = /* @__PURE__ */ new Map<string, Key>();
let misses = 0;

export function innerOf(key: Key): Key {
  key.inner ??= new Key('', 0, UNCACHED);
  return key.inner;
}

/** Finds the key `name` when it is not `previous.next`, and links it there. User code may invalidate its slot. */
export function keyAfter(previous: Key, name: string): Key {
  const { formerNext, next } = previous;
  const key = formerNext.name === name ? formerNext : (cached.get(name) ?? add(name));
  previous.formerNext = next;
  previous.next = key;
  return key;
}

function add(name: string): Key {
  if (name.length >= KEY_SLOT_BYTES) return UNCACHED;
  if (cached.size === KEY_SLOTS - 1) {
    if (++misses < MISSES_BEFORE_EMPTYING) return UNCACHED;
    writeBatch();
    emptyCache();
  }
  forgetOnRelease.add(emptyCache);
  const text = `${JSON.stringify(name)}:`;
  const size = writeUtf8(workspace.bytes, text, text.length) - workspace.bytes;
  const slot = cached.size + 1;
  const key = new Key(name, size < KEY_SLOT_BYTES ? slot << DETAIL_SHIFT : 0, UNCACHED);
  const address = workspace.keys + slot * KEY_SLOT_BYTES;
  heap.u8.copyWithin(address, workspace.bytes, workspace.bytes + KEY_SLOT_BYTES);
  heap.u8[address + KEY_SLOT_BYTES - 1] = size;
  cached.set(name, key);
  return key;
}

/** A walk in progress may still hold old keys, so their slots and links are reset to make it treat them as uncached. */
function emptyCache(): void {
  for (const key of [UNCACHED, ...cached.values()]) {
    key.slot = 0;
    for (const each of [key, innerOf(key)]) {
      each.next = UNCACHED;
      each.formerNext = UNCACHED;
    }
  }
  cached.clear();
  misses = 0;
}
