// `equals` and `hashCode`, which depend only on a builder's units and not on how they are stored.
import { writeUtf16 } from '../../elements/utf16.js';
import { heap, startEngine, wasm, workspace } from '../storage/engine.js';
import { PART_UNITS, type TextStore } from '../storage/text-store.js';

export function hasText(store: TextStore, text: TextStore | string | undefined): boolean {
  const { length } = store;
  if (length !== text?.length) return false;
  for (let start = 0; start < length; start += PART_UNITS) {
    const end = Math.min(start + PART_UNITS, length);
    const part = store.read(start, end);
    if (part !== (typeof text === 'string' ? text.slice(start, end) : text.read(start, end))) return false;
  }
  return true;
}

export function hashOf(store: TextStore): number {
  const { length } = store;
  startEngine();
  let hash = 0;
  for (let start = 0; start < length; start += PART_UNITS) {
    const part = store.read(start, Math.min(start + PART_UNITS, length));
    writeUtf16(heap, workspace.units, part);
    hash = wasm.hashUnits(workspace.units, part.length, hash);
  }
  return hash;
}
