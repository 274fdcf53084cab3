import { checkIterable } from '../../checks/arguments.js';
import { wrongType } from '../../checks/errors.js';
import { entryColumns } from '../../elements/bulk-arguments.js';
import type { Many, ManyKeys } from '../../elements/columns.js';
import { fillOrDispose } from '../../module/fill-or-dispose.js';
import { findStore } from '../../object/front.js';
import type { ContainerStore } from '../base/container-store.js';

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
