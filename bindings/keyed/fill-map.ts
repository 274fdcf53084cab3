import type { Many, ManyKeys } from '../columns.js';
import type { ContainerStore } from '../container-store.js';
import { checkIterable, entryColumns } from '../runtime/arguments.js';
import { wrongType } from '../runtime/errors.js';
import { fillOrDispose } from '../runtime/fill-or-dispose.js';
import { findStore } from '../runtime/front.js';

interface Fillable<K, V> {
  set(key: K, value: V): unknown;
  setAll(keys: ManyKeys<K>, values: Many<V>): unknown;
}

/** Sets a constructor's entries, through `set` as `Map` does, and frees the map if that throws. */
export function fillMap<K, V>(map: Fillable<K, V>, entries: unknown): void {
  fillOrDispose(findStore(map) as ContainerStore, () => {
    const columns = entryColumns(entries);
    if (columns) return void map.setAll(...(columns as [ManyKeys<K>, Many<V>]));
    for (const entry of checkIterable('The entries', entries) as Iterable<readonly [K, V]>) {
      if (Object(entry) !== entry) throw wrongType('An entry', 'a [key, value] pair', entry);
      map.set(entry[0], entry[1]);
    }
  });
}
