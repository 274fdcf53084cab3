import type { ContainerStore } from '../container-store.js';
import { fillOrDispose } from '../runtime/fill-or-dispose.js';
import { type Front, findStore } from '../runtime/front.js';
import { checkBytes } from '../utf8/runs.js';
import { containerType, itemsOf, shapeOf } from './forms.js';
import { damaged, FrameReader } from './frame.js';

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
      containerType(shapeOf(store.binding.kind), forms),
    );
    const { count } = frame;
    const columns = forms.map((form) => form.readColumn(frame, count));
    frame.finish();
    // Each item has taken at least a byte of a column, so the count is no mere claim.
    store.load(itemsOf(columns, 0, count), count);
    checkNoDuplicates(store.count(), count);
  });
  return empty;
}

/** @internal */
export function checkNoDuplicates(loaded: number, saved: number): void {
  if (loaded !== saved) throw damaged(`they have duplicate keys, ${saved - loaded} of ${saved}`);
}
