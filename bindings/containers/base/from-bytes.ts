import { containerType, itemsOf } from '../../elements/saving/forms.js';
import { damaged, FrameReader } from '../../elements/saving/frame.js';
import { checkBytes } from '../../elements/utf8/runs.js';
import { fillOrDispose } from '../../module/fill-or-dispose.js';
import { type Front, findStore } from '../../object/front.js';
import type { ContainerStore } from './container-store.js';

/** What `toBytes()` returned, or its buffer. */
export type SavedBytes = Uint8Array | ArrayBuffer;

/**
 * @internal Fills a new container from saved bytes and returns it, or frees it and throws. A class's static method
 * is `return loadInto(new HashMap(keyType, valueType), bytes)`.
 */
export function loadInto<Loaded extends Front>(empty: Loaded, bytes: SavedBytes): Loaded {
  const store = findStore(empty) as ContainerStore;
  fillOrDispose(store, () => {
    const forms = store.partCodecs().map((codec) => codec.savedForm());
    const frame = new FrameReader(
      checkBytes('The saved bytes', bytes, store.heap),
      containerType(store.binding.description, forms),
    );
    const { count } = frame;
    const columns = forms.map((form) => form.readColumn(frame, count));
    frame.finish();
    // The columns had at least a byte for each item, so a false count cannot make this reserve much memory.
    store.load(itemsOf(columns, 0, count), count);
    checkNoDuplicates(store.count(), count);
  });
  return empty;
}

/** @internal */
export function checkNoDuplicates(loaded: number, saved: number): void {
  if (loaded !== saved) throw damaged(`they have duplicate keys, ${saved - loaded} of ${saved}`);
}
